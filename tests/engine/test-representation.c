/* The invariants of the normal form, the arena, and the Polish form, from the inside. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/polynomial.h"
#include "algebra/present.h"
#include "algebra/terms.h"
#include "core/heap.h"
#include "core/order.h"
#include "core/symbol.h"
#include "core/transcribe.h"
#include "support/expressions.h"
#include "support/support.h"

#define REQUIRE(condition)                                                                         \
  if (!(condition))                                                                                \
  md_fail (MD_ERROR, "not so: %s", #condition)

static void check_normal (MdExpr u);

static bool
are_coprime (MdExpr u, MdExpr v)
{
  return !md_equal (u, v) && !(md_is_sum (u) && md_is_sum (v) && md_find_gcd (&(MdGcd){ 0 }, u, v));
}

static void
check_product (MdExpr u)
{
  MdExpr previous = NULL;

  REQUIRE (md_numeric_factor (u) != MD_ZERO);
  REQUIRE (!(md_is_sum (md_lead_factor (u)) && md_cofactor (u) == MD_MINUS_ONE));
  MD_EACH_FACTOR (factor, u)
    {
      MdExpr base = md_base (factor);

      REQUIRE (md_is_number (md_exponent (factor)) && md_exponent (factor) != MD_ZERO);
      REQUIRE (md_is_sum (base) || base == md_main_kernel (base));
      REQUIRE (previous == NULL
               || (md_compare (previous, base) < 0 && md_compare (base, previous) > 0));
      REQUIRE (!md_is_sum (base)
               || (md_is_integer (md_exponent (factor)) && md_content (base) == MD_ONE));
      check_normal (base);
      previous = base;
    }
  MD_EACH_FACTOR (above, md_factors_with_sign (u, 1))
    MD_EACH_FACTOR (below, md_factors_with_sign (u, -1))
      REQUIRE (are_coprime (md_base (above), md_base (below)));
}

/* The sums in the main kernel that the term divides by. */
static MdExpr
poles_of (MdExpr term)
{
  MdList poles = { 0 };

  MD_EACH_FACTOR (factor, md_factors_with_sign (term, -1))
    if (md_is_sum (md_base (factor)) && md_equal (md_main_kernel (factor), md_main_kernel (term)))
      md_push (&poles, factor);
  return md_join_factors (poles, MD_ONE);
}

static void
check_sum (MdExpr u)
{
  MdExpr x = md_main_kernel (u);
  MdExpr degree = NULL;
  MdList poles = { 0 };

  for (; md_compare_kernels (md_main_kernel (u), x) == 0; u = md_reductum (u))
    {
      MdExpr term = md_lead_term (u);

      check_normal (term);
      if (poles_of (term) == MD_ONE)
        {
          REQUIRE (poles.count == 0 && md_equal (md_base (md_lead_factor (term)), x));
          REQUIRE (md_compare_kernels (x, md_main_kernel (md_cofactor (term))) < 0);
          REQUIRE (degree == NULL || md_number_compare (md_main_degree (term), degree) < 0);
          degree = md_main_degree (term);
          continue;
        }
      REQUIRE (md_number_sign (md_main_degree (term)) < 0);
      MD_EACH_FACTOR (pole, poles_of (term))
        for (size_t i = 0; i < poles.count; i++)
          REQUIRE (are_coprime (md_base (pole), poles.items[i]));
      MD_EACH_FACTOR (pole, poles_of (term))
        md_push (&poles, md_base (pole));
    }
  REQUIRE (md_compare_kernels (x, md_main_kernel (u)) < 0);
  check_normal (u);
}

static void
check_normal (MdExpr u)
{
  REQUIRE (!md_has (u, MD_HAS_RAW));
  if (md_is_sum (u))
    check_sum (u);
  else if (md_kind (u) >= MD_NODE_POWER)
    check_product (u);
  else if (md_head (u) != NULL)
    for (size_t i = 0; i < u->count; i++)
      {
        REQUIRE (md_compare_kernels (u, md_main_kernel (md_arg (u, i))) < 0);
        check_normal (md_arg (u, i));
      }
}

static MdExpr
simplify (const MdPolish *polish)
{
  md_rank_variables (MD_ARGS (md_symbol ("x"), md_symbol ("y"), md_symbol ("z")));
  return md_canonical (md_from_polish (md_polish_root (polish)));
}

static void
check_expression (void *polish)
{
  MdMark mark = md_mark ();
  MdExpr u = md_keep (mark, simplify (polish));
  MdPolish *out = md_to_polish (md_present (u));
  MdExpr back = md_from_polish (md_polish_root (out));

  md_polish_unref (out);
  check_normal (u);
  REQUIRE (md_equal (u, simplify (polish)));
  REQUIRE (md_equal (u, md_canonical (back)));
}

static void
test_invariants (void)
{
  g_autoptr (GRand) random = test_random ();

  for (int round = 0; round < test_rounds (600); round++)
    {
      g_auto (TestExpression) u
          = test_expression_new (random, round % 2 == 0 ? TEST_RATIONAL : TEST_WITH_FORMS, 4);
      g_autoptr (MdPolish) polish = test_parse (u.text->str, MD_DIALECT_RESULT);

      if (test_on_engine_thread (check_expression, polish) == MD_ERROR)
        {
          g_test_message ("in %s", u.text->str);
          g_test_fail ();
        }
    }
}

static void
check_unordered_sum (G_GNUC_UNUSED void *data)
{
  check_normal (md_join_sum (md_symbol ("b"), md_symbol ("a")));
}

static void
test_checker (void)
{
  g_assert_cmpint (test_on_engine_thread (check_unordered_sum, NULL), ==, MD_ERROR);
}

static void
add_many_times (G_GNUC_UNUSED void *data)
{
  MdExpr step = md_add (md_symbol ("x"), md_fraction (1, 3));
  MdExpr total = MD_ZERO;
  MdMark mark = md_mark ();

  for (int i = 0; i < 300000; i++)
    total = md_keep (mark, md_add (total, step));
  REQUIRE (md_mark ().top - mark.top < 200);
  REQUIRE (md_heap_used () < 4000000);
  REQUIRE (md_equal (total, md_scale (step, MD_SMALL (300000))));
}

static void
test_constant_memory (void)
{
  g_assert_cmpint (test_on_engine_thread (add_many_times, NULL), ==, MD_OK);
}

static void
share_tails (G_GNUC_UNUSED void *data)
{
  MdMark mark = md_mark ();
  MdExpr tail = md_add (md_symbol ("b"), md_number_pow (MD_SMALL (7), MD_SMALL (100)));
  MdExpr kept[] = { md_add (md_symbol ("a"), tail), tail };

  REQUIRE (md_reductum (kept[0]) == tail);
  md_keep_all (mark, kept, 2);
  REQUIRE (md_reductum (kept[0]) == kept[1]);
  REQUIRE (md_equal (md_reductum (kept[1]), md_number_pow (MD_SMALL (7), MD_SMALL (100))));
}

static void
test_sharing (void)
{
  g_assert_cmpint (test_on_engine_thread (share_tails, NULL), ==, MD_OK);
}

static void
test_polish_ranges (void)
{
  g_autoptr (MdPolish) whole = test_parse ("[a+b*c, sin(x)^2, 3]", MD_DIALECT_TYPED);
  g_autoptr (MdPolish) part = md_polish_copy (md_token_operand (md_polish_root (whole), 1));
  g_autoptr (MdPolish) expected = test_parse ("sin(x)^2", MD_DIALECT_TYPED);

  g_assert_true (md_polish_equal (part, expected));
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/representation/invariants", test_invariants);
  g_test_add_func ("/representation/checker-can-fail", test_checker);
  g_test_add_func ("/arena/constant-memory", test_constant_memory);
  g_test_add_func ("/arena/sharing", test_sharing);
  g_test_add_func ("/polish/ranges", test_polish_ranges);
  return g_test_run ();
}
