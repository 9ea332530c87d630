/* The floating-point and interval evaluators. */
#include "evaluate/evaluator.h"
#include "support/expressions.h"
#include "support/support.h"

#include <complex.h>

static const char *const variables[] = { "x", "y", "z", "a", NULL };

/* The real value, by Arb, lies within the interval. */
static void
test_encloses (void)
{
  g_autoptr (GRand) random = test_random ();
  int compared = 0;
  acb_t value;

  acb_init (value);
  for (int round = 0; round < test_rounds (3000); round++)
    {
      g_auto (TestExpression) u = test_expression_new (random, TEST_ANYTHING, 3);
      g_autoptr (MdPolish) polish = test_parse (u.text->str, MD_DIALECT_RESULT);
      g_autoptr (MdEvaluator) f = md_evaluator_new (md_polish_root (polish), variables, NULL);
      TestPoint point = test_point_new (random);
      double at[4];
      MdInterval box[4];

      for (size_t i = 0; i < G_N_ELEMENTS (at); i++)
        {
          at[i] = point.re[variables[i][0] - 'a'];
          box[i] = md_interval (at[i] - pow (10, -g_rand_int_range (random, 0, 18)),
                                at[i] + pow (10, -g_rand_int_range (random, 0, 18)));
        }
      test_enclose (value, md_polish_root (polish), &point);
      if (f == NULL || !isfinite (md_evaluate_at (f, at)) || !acb_is_real (value)
          || acb_rel_accuracy_bits (value) < 100)
        continue;
      compared++;
      if (!md_interval_contains (md_evaluate_over (f, box),
                                 arf_get_d (arb_midref (acb_realref (value)), ARF_RND_NEAR)))
        {
          g_test_message ("%s is not enclosed", u.text->str);
          g_test_fail ();
        }
    }
  acb_clear (value);
  g_assert_cmpint (compared, >, 1000);
}

#define MPFR_BITS 400

typedef int (*Unary) (mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*Binary) (mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static int
mpfr_absolute (mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t rounding)
{
  return mpfr_abs (y, x, rounding);
}

/* Writes a random expression in x and y, and works it out with MPFR alone. It is NaN if any part is
 * not finite, or is so large that MPFR's bits might not be enough. */
static void
grow (GString *text, mpfr_t value, const double *at, GRand *random, int depth)
{
  static const struct
  {
    const char *name;
    Unary function;
  } unary[] = {
    { "sin", mpfr_sin },           { "cos", mpfr_cos },
    { "tan", mpfr_tan },           { "cot", mpfr_cot },
    { "sec", mpfr_sec },           { "csc", mpfr_csc },
    { "exp", mpfr_exp },           { "ln", mpfr_log },
    { "sqrt", mpfr_sqrt },         { "asin", mpfr_asin },
    { "acos", mpfr_acos },         { "atan", mpfr_atan },
    { "sinh", mpfr_sinh },         { "cosh", mpfr_cosh },
    { "tanh", mpfr_tanh },         { "coth", mpfr_coth },
    { "asinh", mpfr_asinh },       { "acosh", mpfr_acosh },
    { "atanh", mpfr_atanh },       { "gamma", mpfr_gamma },
    { "abs", mpfr_absolute },      { "floor", mpfr_rint_floor },
    { "ceiling", mpfr_rint_ceil }, { "erf", mpfr_erf },
    { "erfc", mpfr_erfc },         { "ei", mpfr_eint },
  };
  static const struct
  {
    const char *before, *between;
    Binary function;
  } binary[] = {
    { "(", "+", mpfr_add }, { "(", "-", mpfr_sub }, { "(", "*", mpfr_mul },
    { "(", "/", mpfr_div }, { "(", "^", mpfr_pow }, { "atan(", ",", mpfr_atan2 },
  };
  int choice = g_rand_int_range (random, 0, 60);

  if (depth == 0 && choice < 40)
    {
      g_string_append_c (text, "xy"[choice % 2]);
      mpfr_set_d (value, at[choice % 2], MPFR_RNDN);
    }
  else if (depth == 0)
    {
      g_autofree char *digits = choice < 52 ? g_strdup_printf ("%d", choice % 6 + 1)
                                            : g_strdup_printf ("0.%d", 7 * choice + 2);

      g_string_append (text, digits);
      mpfr_set_str (value, digits, 10, MPFR_RNDN);
    }
  else if (choice < (int)G_N_ELEMENTS (unary))
    {
      g_string_append_printf (text, "%s(", unary[choice].name);
      grow (text, value, at, random, depth - 1);
      unary[choice].function (value, value, MPFR_RNDN);
    }
  else
    {
      MPFR_DECL_INIT (second, MPFR_BITS);

      choice %= (int)G_N_ELEMENTS (binary);
      g_string_append (text, binary[choice].before);
      grow (text, value, at, random, g_rand_int_range (random, 0, depth));
      g_string_append (text, binary[choice].between);
      grow (text, second, at, random, depth - 1);
      /* An exponent that was worked out may only seem to be whole. */
      if (mpfr_nan_p (value) || mpfr_nan_p (second)
          || (mpfr_sgn (value) < 0 && depth > 1 && binary[choice].function == mpfr_pow)
          || (mpfr_zero_p (value) && binary[choice].function == mpfr_atan2))
        mpfr_set_nan (value);
      else
        binary[choice].function (value, value, second, MPFR_RNDN);
    }
  g_string_append (text, depth > 0 ? ")" : "");
  if (!mpfr_number_p (value) || (!mpfr_zero_p (value) && labs (mpfr_get_exp (value)) > 40))
    mpfr_set_nan (value);
}

static bool
holds (MdInterval enclosure, const mpfr_t value)
{
  return !md_interval_is_empty (enclosure) && mpfr_cmp_d (value, enclosure.low) >= 0
         && mpfr_cmp_d (value, enclosure.high) <= 0;
}

/* Every kind of evaluation against MPFR. */
static void
test_encloses_mpfr (void)
{
  g_autoptr (GRand) random = test_random ();
  MPFR_DECL_INIT (value, MPFR_BITS);
  int compared = 0;

  for (int round = 0; round < test_rounds (5000); round++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      double at[] = { g_rand_double_range (random, -4, 4), g_rand_double_range (random, -4, 4) };
      MdInterval point[2];
      MdInterval box[2];
      double in_block = 0;

      grow (text, value, at, random, g_rand_int_range (random, 1, 5));
      if (mpfr_nan_p (value))
        continue;
      for (int i = 0; i < 2; i++)
        {
          point[i] = md_interval (at[i], at[i]);
          box[i] = md_interval (at[i] - pow (10, -g_rand_int_range (random, 0, 18)),
                                at[i] + pow (10, -g_rand_int_range (random, 0, 18)));
        }

      g_autoptr (MdPolish) polish = test_parse (text->str, MD_DIALECT_RESULT);
      g_autoptr (MdEvaluator) f = md_evaluator_new (md_polish_root (polish), variables, NULL);
      MdInterval narrow = md_evaluate_over (f, point);
      MdInterval precise = md_evaluate_precisely (f, NULL, point, 0, 1e-20);
      double nearest = mpfr_get_d (value, MPFR_RNDN);
      double error = 4 * (narrow.high - narrow.low) + 1e-13 * fabs (nearest);

      compared++;
      md_evaluate_block (f, (const double *[]){ at, at + 1 }, &in_block, 1);
      if (!holds (narrow, value) || !holds (md_evaluate_over (f, box), value)
          || !md_interval_contains (precise, nearest)
          || !md_may_reach (f, box, mpfr_get_d (value, MPFR_RNDD), mpfr_get_d (value, MPFR_RNDU))
          || (narrow.flaws == 0
              && !(precise.high - precise.low <= 1e-20 + 1e-15 * fabs (nearest)
                   && fabs (in_block - nearest) <= error
                   && fabs (md_evaluate_at (f, at) - nearest) <= error)))
        {
          g_test_message ("%s at (%.17g, %.17g) is %.17g", text->str, at[0], at[1], nearest);
          g_test_fail ();
        }
    }
  g_assert_cmpint (compared, >, 2000);
}

/* Each case is evaluated at x = 2.5 in every way, after its definition. */
static void
test_programs (void)
{
  static const struct
  {
    const char *definition, *input;
    double value;
  } cases[] = {
    { "0", "if(1 < x <= 3 and not x = 2, x, -x)", 2.5 },
    { "0", "sum(x^k, k, 0, 3)", 25.375 },
    { "0", "product(x - k, k, 1, floor(x))", 0.75 },
    { "0", "iterate(t/2 + x, t, 0, 3)", 4.375 },
    { "0", "abs(x + 6#i)", 6.5 },
    { "0", "gcd(12, 4x) + mod(-x, 2)", 3.5 },
    { "0", "zeta(2x - 3)", G_PI * G_PI / 6 },
    { "f(t) := if(t < 1, t, 2 f(t - 1))", "f(x) + 1", 3 },
    { "f(n) := if(n < 2, n, f(n - 1) + f(n - 2))", "f(4x)", 55 },
    { "f(t) := sum(k t, k, 1, 2)", "sum(f(k x), k, 1, 2)", 22.5 },
    { "f(t) := f(t + 1)", "f(x)", NAN },
  };

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (MdSession) session = md_session_new ();
      g_autofree char *defined = test_evaluate (session, cases[i].definition);
      g_autoptr (MdReply) reply = md_session_run (session, MD_TASK_RESOLVE, cases[i].input, 0, 0);
      g_autoptr (MdEvaluator) f
          = reply->result != NULL
                ? md_evaluator_new (md_polish_root (reply->result), variables, NULL)
                : NULL;
      MdInterval x = md_interval (2.5, 2.5);

      g_test_message ("%s after %s", cases[i].input, defined);
      g_assert_nonnull (f);

      double values[]
          = { 0, md_evaluate_at (f, &x.low), md_interval_middle (md_evaluate_over (f, &x)),
              md_interval_middle (md_evaluate_precisely (f, NULL, &x, 0, 1)),
              creal (md_evaluate_complex (f, (complex double[]){ 2.5 })) };
      md_evaluate_block (f, (const double *[]){ &x.low }, values, 1);
      for (size_t k = 0; k < G_N_ELEMENTS (values); k++)
        if (isnan (cases[i].value) ? !isnan (values[k])
                                   : !(fabs (values[k] - cases[i].value) < 1e-12))
          g_test_fail_printf ("%s is %g in way %zu", cases[i].input, values[k], k);
    }
}

static void
test_continuity (void)
{
  static const struct
  {
    const char *text;
    double low, high;
    bool continuous;
  } cases[] = {
    { "tan(x)", 1.5, 1.6, false },    { "tan(x)", 1.6, 4.7, true },
    { "1/x", -1, 1, false },          { "floor(x)", 0.9, 1.1, false },
    { "floor(x)", 1, 1.9, true },     { "sqrt(x)", 0, 1, true },
    { "sqrt(x)", -1, 1, false },      { "ln(x)", 0, 1, false },
    { "x!", -1.5, -0.5, false },      { "x!", -1.9, -1.1, true },
    { "mod(x, 2)", 1.9, 2.1, false }, { "atan(x, -1)", -1, 1, false },
    { "x^(1/3)", 0, 1, true },        { "abs(x)", -1, 1, true },
  };

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (MdPolish) polish = test_parse (cases[i].text, MD_DIALECT_RESULT);
      g_autoptr (MdEvaluator) f = md_evaluator_new (md_polish_root (polish), variables, NULL);

      if ((md_evaluate_over (f, &(MdInterval){ cases[i].low, cases[i].high }).flaws == 0)
          != cases[i].continuous)
        g_test_fail_printf ("%s from %g", cases[i].text, cases[i].low);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/evaluator/encloses", test_encloses);
  g_test_add_func ("/evaluator/encloses-mpfr", test_encloses_mpfr);
  g_test_add_func ("/evaluator/programs", test_programs);
  g_test_add_func ("/evaluator/continuity", test_continuity);
  return g_test_run ();
}
