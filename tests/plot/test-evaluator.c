/* The floating-point and interval evaluators. */
#include "evaluator.h"
#include "support/expressions.h"
#include "support/support.h"

#include <math.h>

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

      if (md_evaluate_over (f, &(MdInterval){ cases[i].low, cases[i].high, true }).continuous
          != cases[i].continuous)
        g_test_fail_printf ("%s from %g", cases[i].text, cases[i].low);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/evaluator/encloses", test_encloses);
  g_test_add_func ("/evaluator/continuity", test_continuity);
  return g_test_run ();
}
