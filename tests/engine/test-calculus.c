/* What must hold of derivatives, series, limits and sums, tried on random ones. Each property sets
 * two routes through the engine against each other. */
#include "support/expressions.h"
#include "support/support.h"

typedef struct
{
  MdSession *session;
  GRand *random;
  int compared;
} Trial;

static const char *
pick (const Trial *trial, const char *const *choices, size_t count)
{
  return choices[g_rand_int_range (trial->random, 0, (int)count)];
}

#define PICK(trial, ...)                                                                           \
  pick (trial, (const char *const[]){ __VA_ARGS__ },                                               \
        G_N_ELEMENTS (((const char *const[]){ __VA_ARGS__ })))

static int
between (const Trial *trial, int least, int most)
{
  return g_rand_int_range (trial->random, least, most + 1);
}

/* An expression in x that is analytic at 0, and 0 there. */
static char *
germ_new (const Trial *trial, int depth)
{
  if (depth == 0)
    return g_strdup_printf ("(%s*x)", PICK (trial, "1", "-1", "2", "1/2", "-3", "a"));

  g_autofree char *u = germ_new (trial, depth - 1);
  g_autofree char *v = germ_new (trial, between (trial, 0, depth - 1));

  switch (between (trial, 0, 7))
    {
    case 0:
      return g_strdup_printf ("(%s + %s)", u, v);
    case 1:
      return g_strdup_printf ("(%s*%s(%s))", u, PICK (trial, "cos", "exp", "cosh"), v);
    case 2:
      return g_strdup_printf ("(%s/(2 + %s))", u, v);
    case 3:
      return g_strdup_printf ("((1 + %s)^(%s) - 1)", u, PICK (trial, "1/2", "-1/3", "5", "x + 2"));
    case 4:
      return g_strdup_printf ("ln(1 + %s)", u);
    default:
      return g_strdup_printf (
          "%s(%s)", PICK (trial, "sin", "tan", "atan", "asin", "sinh", "atanh", "erf"), u);
    }
}

/* The results must have the same value, wherever the second is defined. */
static void
compare (Trial *trial, const char *first, const char *second)
{
  g_autoptr (MdReply) a = md_session_run (trial->session, MD_TASK_EVALUATE, first, 1, 60);
  g_autoptr (MdReply) b = md_session_run (trial->session, MD_TASK_EVALUATE, second, 2, 60);

  if (a->status != MD_OK || b->status != MD_OK)
    {
      g_test_message ("%s gives %s\n%s gives %s", first, md_status_name (a->status), second,
                      md_status_name (b->status));
      g_test_fail ();
      return;
    }

  bool had_failed = g_test_failed ();
  trial->compared += test_assert_same_value (b->result, a->result, trial->random) > 0;
  if (g_test_failed () && !had_failed)
    g_test_message ("%s differs from %s", first, second);
}

static void
series_has_the_derivatives (Trial *trial)
{
  g_autofree char *u = germ_new (trial, 2);
  g_autofree char *series = g_strdup_printf ("taylor(%s, x, 0, 4)", u);
  g_autofree char *by_hand = g_strdup_printf ("sum(subst(dif(%s, x, k), x, 0) x^k/k!, k, 1, 4)", u);

  compare (trial, series, by_hand);
}

static void
steps_end_at_the_derivative (Trial *trial)
{
  g_autofree char *u = germ_new (trial, 2);
  g_autofree char *input = g_strdup_printf ("dif(x^2 + %s, x)", u);

  md_session_record_steps (trial->session, true);

  g_autoptr (MdReply) reply = md_session_run (trial->session, MD_TASK_EVALUATE, input, 1, 60);
  g_assert_cmpint (reply->status, ==, MD_OK);
  g_assert_cmpuint (reply->steps->len, >, 0);

  const MdStep *last = &g_array_index (reply->steps, MdStep, reply->steps->len - 1);
  trial->compared += test_assert_same_value (reply->result, last->expression, trial->random) > 0;
}

static void
reversion_undoes (Trial *trial)
{
  g_autofree char *u = germ_new (trial, 2);
  g_autofree char *round_trip
      = g_strdup_printf ("taylor(subst(revert(x + x %s, x, 6), x, x + x %s), x, 0, 6)", u, u);

  compare (trial, round_trip, "x");
}

static void
pade_matches_the_series (Trial *trial)
{
  g_autofree char *u = germ_new (trial, 1);
  g_autofree char *ratio = g_strdup_printf ("taylor(pade(exp(x/7) + %s, x, 0, 2, 2), x, 0, 4)", u);
  g_autofree char *series = g_strdup_printf ("taylor(exp(x/7) + %s, x, 0, 4)", u);

  compare (trial, ratio, series);
}

/* A limit does not depend on how slowly or quickly its variable gets there, or on what fades. */
static void
limit_survives_a_change_of_variable (Trial *trial)
{
  g_autofree char *u = germ_new (trial, 2);
  g_autofree char *limit = g_strdup_printf (
      "lim(subst((%s - x subst(dif(%s, x), x, 0))/x^2, x, %s) + %s, t, inf)", u, u,
      PICK (trial, "1/t", "-exp(-t)", "1/ln(t)", "ln(t)/t", "sqrt(t + 1) - sqrt(t)",
            "t/(2^t + 3^t)", "exp(t - exp(t))"),
      PICK (trial, "0", "sin(t)/t", "(-1/2)^t", "t^9/t!"));
  g_autofree char *coefficient = g_strdup_printf ("subst(dif(%s, x, 2), x, 0)/2", u);

  compare (trial, limit, coefficient);
}

static char *
term_new (const Trial *trial)
{
  return g_strdup_printf (
      "(k + %d)^%d*%s/(%d k + %d)^%d", between (trial, -3, 3), between (trial, 1, 3),
      PICK (trial, "1", "2^k", "(-a)^k", "k!", "3^k/k!", "comb(2k, k)", "(k + 2)!/(2k)!"),
      between (trial, 1, 2), between (trial, 1, 4), between (trial, 0, 1));
}

static void
compare_with_loop (Trial *trial, const char *command, const char *term)
{
  int n = between (trial, 8, 14); /* past the cases that the engine's own check tries */
  g_autofree char *closed = g_strdup_printf ("subst(%s(%s, k, 1, n), n, %d)", command, term, n);
  g_autofree char *loop = g_strdup_printf ("%s(subst(%s, n, %d), k, 1, %d)", command, term, n, n);

  compare (trial, closed, loop);
}

static void
differences_are_summed (Trial *trial)
{
  g_autofree char *t = term_new (trial);
  g_autofree char *difference = g_strdup_printf ("subst(%s, k, k + 1) - %s", t, t);

  compare_with_loop (trial, "sum", difference);
}

static void
binomial_sums_are_found (Trial *trial)
{
  g_autofree char *term
      = g_strdup_printf ("(k + %d)^%d comb(n, k) %s", between (trial, 0, 3), between (trial, 0, 2),
                         PICK (trial, "1", "2^k", "a^k", "comb(n, k)"));

  compare_with_loop (trial, "sum", term);
}

static void
rational_products_are_found (Trial *trial)
{
  g_autofree char *factor
      = g_strdup_printf ("(%d k + %d)/(k + %d)^%d", between (trial, 1, 2), between (trial, 0, 5),
                         between (trial, 0, 3), between (trial, 0, 2));

  compare_with_loop (trial, "product", factor);
}

static void
power_series_expand_to_their_terms (Trial *trial)
{
  g_autofree char *term
      = g_strdup_printf ("(k + %d)^%d %s", between (trial, -2, 3), between (trial, 1, 2),
                         PICK (trial, "x^k", "x^k/k!", "(-x^2)^k/(2k + 1)!", "x^k/(k + 2)",
                               "x^(2k)/(2k + 1)", "comb(2k, k) x^k/(k + 1)", "x^k/(k + 3)!"));
  g_autofree char *series = g_strdup_printf ("taylor(sum(%s, k, 1, inf), x, 0, 5)", term);
  g_autofree char *terms = g_strdup_printf ("taylor(sum(%s, k, 1, 5), x, 0, 5)", term);

  compare (trial, series, terms);
}

typedef struct
{
  const char *name;
  void (*holds) (Trial *trial);
} Property;

static void
test_property (const void *data)
{
  g_autoptr (MdSession) session = md_session_new ();
  g_autoptr (GRand) random = test_random ();
  Trial trial = { session, random, 0 };
  int rounds = test_rounds (20);

  for (int round = 0; round < rounds; round++)
    ((const Property *)data)->holds (&trial);
  g_assert_cmpint (trial.compared, >, rounds / 2);
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "/calculus/series-has-the-derivatives", series_has_the_derivatives },
    { "/calculus/steps-end-at-the-derivative", steps_end_at_the_derivative },
    { "/calculus/reversion-undoes", reversion_undoes },
    { "/calculus/pade-matches-the-series", pade_matches_the_series },
    { "/calculus/limit-survives-a-change-of-variable", limit_survives_a_change_of_variable },
    { "/calculus/differences-are-summed", differences_are_summed },
    { "/calculus/binomial-sums-are-found", binomial_sums_are_found },
    { "/calculus/rational-products-are-found", rational_products_are_found },
    { "/calculus/power-series-expand-to-their-terms", power_series_expand_to_their_terms },
  };

  test_init (&argc, &argv);
  for (size_t i = 0; i < G_N_ELEMENTS (properties); i++)
    g_test_add_data_func (properties[i].name, &properties[i], test_property);
  return g_test_run ();
}
