/* Streams against FLINT's exact arithmetic and MPFR's constants, and expansions on their thread. */
#include "fractions/stream.h"
#include "support/support.h"

#define TERMS 200

static bool
begins_like (MdStream *stream, const fmpq_t value, bool is_whole)
{
  fmpz *expected = _fmpz_vec_init (TERMS + 1);
  fmpq_t rest;
  bool same = true;

  fmpq_init (rest);

  slong count = fmpq_get_cfrac (expected, rest, value, TERMS);
  for (slong i = 0; i < count; i++)
    same = same && stream->next (stream, expected + TERMS)
           && fmpz_equal (expected + i, expected + TERMS);
  same = same && !(is_whole && stream->next (stream, expected));
  stream->free (stream);
  return same;
}

static void
combine_rationals (void *random)
{
  static void (*const operations[]) (fmpq_t, const fmpq_t, const fmpq_t)
      = { fmpq_add, fmpq_sub, fmpq_mul, fmpq_div };
  fmpq *q = _fmpq_vec_init (3);

  for (int round = 0; round < test_rounds (4000); round++)
    {
      MdStreamOperation operation = round % 4;
      int size = round % 3 == 0 ? 5 : 1000000;

      for (size_t i = 0; i < 2; i++)
        fmpq_set_si (q + i, g_rand_int_range (random, -size, size),
                     (ulong)g_rand_int_range (random, 1, size));
      if (operation == MD_STREAM_DIVIDE && fmpq_is_zero (q + 1))
        continue;
      operations[operation](q + 2, q, q + 1);
      if (!begins_like (md_gosper_stream (operation, md_rational_stream (q),
                                          md_rational_stream (q + 1), 1000),
                        q + 2, true))
        md_fail (MD_ERROR, "operation %d on %ld/%ld and %ld/%ld", operation, q[0].num, q[0].den,
                 q[1].num, q[1].den);
    }
}

static void
test_rationals (void)
{
  g_autoptr (GRand) random = test_random ();

  g_assert_cmpint (test_on_engine_thread (combine_rationals, random), ==, MD_OK);
}

static void
combine_constants (G_GNUC_UNUSED void *data)
{
  static int (*const operations[]) (mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t)
      = { mpfr_add, mpfr_sub, mpfr_mul, mpfr_div };
  mpfr_t e;
  mpfr_t phi;
  mpfr_t result;
  mpq_t exact;
  fmpq_t value;

  mpfr_inits2 (4000, e, phi, result, NULL);
  mpq_init (exact);
  fmpq_init (value);
  mpfr_set_ui (e, 1, MPFR_RNDN);
  mpfr_exp (e, e, MPFR_RNDN);
  mpfr_sqrt_ui (phi, 5, MPFR_RNDN);
  mpfr_add_ui (phi, phi, 1, MPFR_RNDN);
  mpfr_div_ui (phi, phi, 2, MPFR_RNDN);
  for (MdStreamOperation operation = MD_STREAM_ADD; operation <= MD_STREAM_DIVIDE; operation++)
    {
      operations[operation](result, phi, e, MPFR_RNDN);
      mpfr_get_q (exact, result);
      fmpq_set_mpq (value, exact);
      if (!begins_like (md_gosper_stream (operation, md_phi_stream (), md_e_stream (), 1000), value,
                        false))
        md_fail (MD_ERROR, "operation %d", operation);
    }
}

static void
test_constants (void)
{
  g_assert_cmpint (test_on_engine_thread (combine_constants, NULL), ==, MD_OK);
}

static void
subtract_e_from_e (G_GNUC_UNUSED void *data)
{
  MdStream *stream = md_gosper_stream (MD_STREAM_SUBTRACT, md_e_stream (), md_e_stream (), 1000);

  stream->next (stream, &(fmpz){ 0 });
}

static void
test_stall (void)
{
  g_assert_cmpint (test_on_engine_thread (subtract_e_from_e, NULL), ==, MD_UNABLE);
}

static void
count_calls (G_GNUC_UNUSED MdExpansion *expansion, void *calls)
{
  ++*(int *)calls;
}

static MdExpansion *
expand (const char *text, size_t count, int *calls)
{
  g_autoptr (MdPolish) constant = test_parse (text, MD_DIALECT_RESULT);
  MdExpansion *expansion = md_expansion_new (constant, count_calls, calls);

  md_expansion_want (expansion, count);
  return expansion;
}

static void
test_expansions (void)
{
  int calls = 0;
  g_autoptr (MdExpansion) endless = expand ("#e+#phi", 4, &calls);
  g_autoptr (MdExpansion) rational = expand ("-14/11", 5, &calls);
  g_autoptr (MdExpansion) complex = expand ("1+#i", 4, &calls);

  TEST_WAIT_UNTIL (md_expansion_count (endless) == 4
                   && md_expansion_state (rational) == MD_EXPANSION_ENDED
                   && md_expansion_state (complex) == MD_EXPANSION_FAILED);
  g_assert_cmpstr (md_expansion_term (endless, 3), ==, "36");
  g_assert_cmpstr (md_expansion_term (rational, 0), ==, "-2");
  g_assert_nonnull (strstr (md_expansion_message (complex), "complex"));
  calls = 0;
  test_pass_time (50);
  g_assert_cmpint (calls, ==, 0);
  md_expansion_want (endless, 38);
  TEST_WAIT_UNTIL (md_expansion_count (endless) == 38);
  g_assert_cmpstr (md_expansion_term (endless, 37), ==, "125");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fractions/rationals", test_rationals);
  g_test_add_func ("/fractions/constants", test_constants);
  g_test_add_func ("/fractions/stall", test_stall);
  g_test_add_func ("/fractions/expansions", test_expansions);
  return g_test_run ();
}
