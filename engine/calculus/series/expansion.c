/* Expanding an expression from the inside out. Each part has a series that knows its own order, and
 * the caller asks again with more accuracy if too much has cancelled. */
#include "calculus/series/expansion.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/power.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "calculus/derivative.h"
#include "calculus/effort.h"
#include "calculus/series/dense.h"
#include "calculus/series/local.h"
#include "calculus/series/slow.h"
#include "core/symbol.h"
#include "core/verdict.h"

#define LARGEST_PLAIN_POWER 4 /* which is multiplied out, with no division */
#define MOST_LOST_DEGREES 260

static MdSeries
constant (MdExpr c)
{
  return md_series_term (c, MD_ZERO);
}

static MdSeries
times (MdSeries a, MdExpr c)
{
  return c == MD_ZERO ? constant (c) : md_series_shift (a, c, MD_ZERO);
}

static bool
is_exactly_zero (MdSeries a)
{
  return a.terms.count == 0 && a.order == NULL;
}

static bool
is_complex (MdSeries a)
{
  for (size_t i = 0; i < a.terms.count; i++)
    if (md_has (a.terms.items[i].coefficient, MD_HAS_I))
      return true;
  return false;
}

static MdSeries
map (MdSeries a, MdExpr (*function) (MdExpr))
{
  MdSeries image = { .order = a.order };

  for (size_t i = 0; i < a.terms.count; i++)
    image = md_series_add (
        image, md_series_term (function (a.terms.items[i].coefficient), a.terms.items[i].degree));
  return image;
}

G_NORETURN static void
want_accuracy (MdExpansion *expansion)
{
  expansion->wants_accuracy = true;
  md_fail (MD_UNABLE, _ ("Too many terms of a series cancel"));
}

G_NORETURN static void
fail_for_series (void)
{
  md_fail (MD_UNABLE, _ ("There is no series in powers at this point"));
}

static MdSeries
without_leading_zeros (const MdExpansion *expansion, MdSeries a)
{
  for (; a.terms.count > 0; a = md_series_rest (a))
    {
      MdExpr c = a.terms.items[0].coefficient;
      MdTruth vanishes = md_coefficient_is_zero (c);

      /* One that varies will be expanded in its turn, which shows whether it is 0. */
      if (vanishes == MD_NO || (vanishes == MD_UNKNOWN && md_contains (c, expansion->x)))
        break;
      if (vanishes == MD_UNKNOWN)
        md_fail (MD_UNABLE, _ ("A coefficient seems to be 0, but that could not be proved"));
    }
  return a;
}

static MdTerm
leading_term (MdExpansion *expansion, MdSeries a)
{
  if (is_exactly_zero (a))
    fail_for_series ();
  if (a.terms.count == 0)
    want_accuracy (expansion);
  return a.terms.items[0];
}

static MdExpr
direction_of (const MdExpansion *expansion, MdExpr c)
{
  return expansion->scale != NULL ? expansion->scale->direction (expansion, c) : c;
}

/* 1 or -1 if the coefficient is known to be eventually positive or negative, and else 0. */
static int
sign_of (const MdExpansion *expansion, MdExpr c)
{
  MdExpr direction = direction_of (expansion, c);

  if (direction == NULL)
    return 0;
  return md_has_signs (direction, MD_POSITIVE) == MD_YES
             ? 1
             : -(md_has_signs (direction, MD_NEGATIVE) == MD_YES);
}

/* a = lead (1 + h); gives h. */
static MdSeries
relative_rest (const MdExpansion *expansion, MdSeries a, MdTerm lead)
{
  if (direction_of (expansion, lead.coefficient) == NULL)
    fail_for_series ();
  if (!md_contains (lead.coefficient, expansion->x))
    md_note_nonzero (lead.coefficient);
  return md_series_shift (md_series_rest (a), md_reciprocal (lead.coefficient),
                          md_negate (lead.degree));
}

/* What ln(lead) + ln(1 + h) lacks of the principal logarithm, which is -2 pi i when the series
 * comes to the negative axis from below. */
static MdExpr
branch_correction (MdExpansion *expansion, MdExpr u, MdSeries a, MdTerm lead)
{
  if (lead.degree != MD_ZERO && (lead.degree != MD_ONE || !md_is_positive (lead.coefficient)))
    expansion->is_one_sided = true;
  if (!(is_complex (a) || md_has (u, MD_HAS_I)) || sign_of (expansion, lead.coefficient) >= 0)
    return MD_ZERO;

  MdSeries imaginary = without_leading_zeros (expansion, map (a, md_im));
  if (is_exactly_zero (imaginary))
    return MD_ZERO;

  MdTerm first = leading_term (expansion, imaginary);
  int side = sign_of (expansion, first.coefficient);

  if (side == 0)
    fail_for_series ();
  expansion->is_one_sided = true;
  return side > 0 || first.degree == lead.degree
             ? MD_ZERO
             : md_product (MD_ARGS (MD_SMALL (-2), MD_PI, MD_I));
}

static MdList
dense_power (MdList h, size_t n, const void *exponent)
{
  return md_dense_power (h, exponent, n);
}

static MdList
dense_log (MdList h, size_t n, G_GNUC_UNUSED const void *data)
{
  return md_dense_log (h, n);
}

static MdList
dense_exp (MdList h, size_t n, G_GNUC_UNUSED const void *data)
{
  return md_dense_exp (h, n);
}

/* a, which is the series of u, to a constant power. */
static MdSeries
series_power (MdExpansion *expansion, MdExpr u, MdSeries a, MdExpr exponent)
{
  if (exponent == MD_ONE)
    return a;
  if (md_is_small (exponent) && md_small_value (exponent) > 1
      && (md_small_value (exponent) <= LARGEST_PLAIN_POWER
          || (a.terms.count > 0 && direction_of (expansion, a.terms.items[0].coefficient) == NULL)))
    return md_series_mul (a, series_power (expansion, u, a, md_sub (exponent, MD_ONE)),
                          expansion->accuracy);
  if (a.terms.count == 0 && md_is_positive (exponent))
    return (MdSeries){ .order = a.order != NULL ? md_mul (a.order, exponent) : NULL };

  MdTerm lead = leading_term (expansion, a);
  MdExpr coefficient = md_pow (lead.coefficient, exponent);
  MdExpr degree = md_mul (lead.degree, exponent);

  if (!md_is_real (degree))
    fail_for_series ();
  if (!md_is_integer (exponent))
    coefficient = md_mul (coefficient,
                          md_exp (md_mul (exponent, branch_correction (expansion, u, a, lead))));
  if (is_exactly_zero (md_series_rest (a)) && md_is_positive (exponent))
    return md_series_term (coefficient, degree);
  return md_series_shift (md_series_apply (dense_power, exponent,
                                           relative_rest (expansion, a, lead), expansion->accuracy),
                          coefficient, degree);
}

static MdSeries
logarithm (MdExpansion *expansion, MdExpr u)
{
  MdSeries a = md_expand_series (expansion, u);
  MdTerm lead = leading_term (expansion, a);
  MdSeries h = relative_rest (expansion, a, lead);

  return md_series_add (constant (md_sum (MD_ARGS (md_coefficient_log (lead.coefficient),
                                                   md_mul (lead.degree, expansion->log_t),
                                                   branch_correction (expansion, u, a, lead)))),
                        md_series_apply (dense_log, NULL, h, expansion->accuracy));
}

/* What the series tends to, leaving the rest in *a; or inf, -inf, or ? for any other infinity. */
static MdExpr
take_centre (MdExpansion *expansion, MdSeries *a)
{
  MdSeries whole = *a;
  int place = whole.terms.count > 0 ? md_compare_degrees (whole.terms.items[0].degree, MD_ZERO) : 1;

  if (place < 0)
    {
      expansion->is_one_sided = true;
      return md_signed_infinity (sign_of (expansion, whole.terms.items[0].coefficient));
    }
  if (whole.order != NULL && md_compare_degrees (whole.order, MD_ZERO) <= 0)
    want_accuracy (expansion);
  if (place > 0)
    return MD_ZERO;
  *a = md_series_rest (whole);
  return whole.terms.items[0].coefficient;
}

static MdSeries
exponential (MdExpansion *expansion, MdSeries a)
{
  a = without_leading_zeros (expansion, a);

  MdExpr c = take_centre (expansion, &a);
  MdTerm lead = { 0 };

  if (!md_is_finite (c))
    fail_for_series ();
  if (expansion->scale != NULL && expansion->scale->exponential != NULL)
    lead = expansion->scale->exponential (expansion, c);
  else
    {
      lead.degree = md_differentiate (c, expansion->log_t);
      lead.coefficient = md_exp (md_sub (c, md_mul (lead.degree, expansion->log_t)));
      if (md_contains (lead.degree, expansion->log_t) || !md_is_real (lead.degree))
        fail_for_series ();
    }
  return md_series_shift (md_series_apply (dense_exp, NULL, a, expansion->accuracy),
                          lead.coefficient, lead.degree);
}

/* The exponentials go together, since their exponents may cancel. */
static MdSeries
expand_product (MdExpansion *expansion, MdExpr u)
{
  MdSeries product = constant (md_numeric_factor (u));
  MdSeries exponent = constant (MD_ZERO);

  MD_EACH_FACTOR (factor, u)
    {
      MdPower power = md_true_power (factor);

      if (!md_contains (factor, expansion->x))
        product = times (product, factor);
      else if (md_head (power.base) == &md_whole_exp_function)
        exponent = md_series_add (
            exponent, times (md_expand_series (expansion, md_arg (power.base, 0)), power.exponent));
      else if (md_contains (power.exponent, expansion->x))
        exponent = md_series_add (exponent,
                                  md_series_mul (md_expand_series (expansion, power.exponent),
                                                 md_expand_series (expansion, md_ln (power.base)),
                                                 expansion->accuracy));
      else
        product = md_series_mul (product,
                                 series_power (expansion, power.base,
                                               md_expand_series (expansion, power.base),
                                               power.exponent),
                                 expansion->accuracy);
    }
  return is_exactly_zero (exponent)
             ? product
             : md_series_mul (product, exponential (expansion, exponent), expansion->accuracy);
}

static MdSeries
modulus (MdExpansion *expansion, MdExpr u)
{
  MdSeries a = md_expand_series (expansion, u);

  if (a.terms.count == 0)
    return a;
  if (is_complex (a))
    {
      MdSeries re = map (a, md_re);
      MdSeries im = map (a, md_im);
      MdSeries norm = md_series_add (md_series_mul (re, re, expansion->accuracy),
                                     md_series_mul (im, im, expansion->accuracy));

      return series_power (expansion, MD_ONE, without_leading_zeros (expansion, norm), MD_HALF);
    }

  MdTerm lead = a.terms.items[0];
  int sign = sign_of (expansion, lead.coefficient);

  expansion->is_one_sided |= !md_is_even (lead.degree);
  if (sign != 0)
    return times (a, MD_SMALL (sign));
  if (expansion->scale == NULL && md_is_real (lead.coefficient)
      && !md_contains (lead.coefficient, expansion->log_t))
    {
      md_note_nonzero (lead.coefficient);
      return times (a, md_sign (lead.coefficient));
    }
  /* |a| is no further from |lead| than a is from lead. */
  return md_series_cut (md_series_term (md_abs (lead.coefficient), lead.degree),
                        a.terms.count > 1 ? a.terms.items[1].degree : a.order);
}

static MdSeries
expand_floor (MdExpansion *expansion, MdExpr u)
{
  MdSeries a = md_expand_series (expansion, u);
  MdExpr centre = take_centre (expansion, &a);

  if (!md_is_finite (centre)
      || (expansion->scale == NULL && md_contains (centre, expansion->log_t)))
    fail_for_series ();

  MdExpr whole = md_floor (centre);
  MdExpr excess = md_sub (centre, whole);

  a = without_leading_zeros (expansion, a);
  if (is_exactly_zero (a))
    return constant (whole);
  if (md_coefficient_is_zero (excess) == MD_NO && direction_of (expansion, excess) != NULL)
    {
      if (!md_contains (excess, expansion->x))
        md_note_nonzero (excess);
      return constant (whole);
    }

  int side = md_coefficient_is_zero (excess) == MD_YES
                 ? sign_of (expansion, leading_term (expansion, a).coefficient)
                 : 0;
  if (side == 0)
    fail_for_series ();
  expansion->is_one_sided = true;
  return constant (side > 0 ? whole : md_sub (whole, MD_ONE));
}

/* A function with corners or jumps in terms of abs, or NULL for any other. */
static MdExpr
by_modulus (MdExpansion *expansion, MdExpr u)
{
  const MdFunction *head = md_head (u);
  MdExpr a = md_arg (u, 0);

  if (head == &md_sign_function)
    return is_exactly_zero (md_expand_series (expansion, a)) ? MD_ZERO : md_div (a, md_abs (a));
  if (head != &md_min_function && head != &md_max_function)
    return NULL;

  MdExpr b = md_apply (head, md_args_from (md_args (u), 1));
  return md_div (
      (head == &md_max_function ? md_add : md_sub) (md_add (a, b), md_abs (md_sub (a, b))), MD_TWO);
}

typedef struct
{
  const MdExpansion *expansion;
  MdExpr form, centre;
  size_t index;
} Local;

static MdList
dense_local (MdList h, size_t n, const void *data)
{
  const Local *local = data;
  const MdFunction *head = md_head (local->form);
  bool is_hyperbolic = head == &md_sinh_function || head == &md_cosh_function;
  size_t least = 1;

  if (is_hyperbolic || head == &md_sin_function || head == &md_cos_function)
    return md_dense_sinusoid (h, head->derivative (local->centre), head->unary (local->centre),
                              is_hyperbolic, n);
  while (least < MIN (n, h.count) && h.items[least] == MD_ZERO)
    least++;
  return md_dense_compose (md_local_coefficients (local->expansion, local->form, local->index,
                                                  local->centre, (n - 1) / least + 1),
                           h, n);
}

static MdSeries
expand_about_argument (MdExpansion *expansion, MdExpr u, size_t index)
{
  MdSeries h = md_expand_series (expansion, md_arg (u, index));
  bool has_i = is_complex (h);
  Local local = { expansion, u, take_centre (expansion, &h), index };
  size_t usual = md_head (u) == &md_digamma_function ? 0 : u->count - 1;
  MdExpr regular = index == usual ? md_regular_form (u, local.centre, has_i) : NULL;

  if (regular != NULL)
    return md_expand_series (expansion, regular);
  if (md_head (u) == &md_zeta_function && local.centre == MD_ONE)
    {
      h = without_leading_zeros (expansion, h);
      return md_series_add (series_power (expansion, MD_ONE, h, MD_MINUS_ONE),
                            md_series_cut (constant (md_constant (&md_euler_gamma_function)),
                                           h.terms.items[0].degree));
    }
  if (!md_is_finite (local.centre))
    fail_for_series ();
  return md_series_apply (dense_local, &local, h, expansion->accuracy);
}

static bool
has_corners (MdExpr u, MdExpr x)
{
  const MdFunction *head = md_head (u);

  if (md_is_symbol (u) || !md_contains (u, x))
    return false;
  for (size_t i = 0; i < u->count; i++)
    if (has_corners (md_arg (u, i), x))
      return true;
  return head == &md_abs_function || head == &md_sign_function || head == &md_floor_function;
}

/* A form in which x has several places goes by its derivatives. */
static MdSeries
expand_by_derivatives (MdExpansion *expansion, MdExpr u)
{
  MdSeries h = expansion->of_x;
  MdExpr centre = take_centre (expansion, &h);
  MdExpr order = expansion->accuracy.span != NULL ? expansion->accuracy.span
                                                  : MD_SMALL (expansion->accuracy.terms);
  MdExpr x = expansion->x;

  if (h.terms.count == 0)
    fail_for_series ();
  if (!md_is_finite (centre))
    {
      x = md_fresh_symbol ();
      u = md_substitute (u, expansion->x, md_div (h.terms.items[0].coefficient, x));
      centre = MD_ZERO;
    }
  if (has_corners (u, x))
    fail_for_series ();

  MdSeries series = { .order = order };
  for (MdExpr k = MD_ZERO; md_number_compare (k, order) < 0; k = md_add (k, MD_ONE))
    {
      md_check_effort ();
      u = k != MD_ZERO ? md_div (md_differentiate (u, x), k) : u;

      MdExpr c = md_substitute (u, x, centre);
      if (!md_is_finite (c))
        fail_for_series ();
      series = md_series_add (series, md_series_term (c, k));
    }
  return series;
}

static MdSeries
expand_form (MdExpansion *expansion, MdExpr u)
{
  const MdFunction *head = md_head (u);
  MdExpr a = md_arg (u, 0);
  size_t index = u->count;

  if (head == &md_ln_function)
    return logarithm (expansion, a);
  if (head == &md_abs_function)
    return modulus (expansion, a);
  if (head == &md_floor_function)
    return expand_floor (expansion, a);
  if (head == &md_re_function || head == &md_im_function)
    return map (md_expand_series (expansion, a), head->unary);
  if (head == &md_atan_function && u->count == 2)
    return map (logarithm (expansion, md_add (md_arg (u, 1), md_mul (MD_I, a))), md_im);
  if (head == &md_comb_function)
    return md_expand_series (expansion, md_comb_by_factorials (u));

  MdExpr cornered = by_modulus (expansion, u);
  if (cornered != NULL)
    return md_expand_series (expansion, cornered);
  for (size_t i = 0; i < u->count; i++)
    if (md_contains (md_arg (u, i), expansion->x))
      {
        if (index < u->count || md_bound_in (u, i) != NULL || head == &md_prime_mark_function
            || head == &md_partial_function)
          return expand_by_derivatives (expansion, u);
        index = i;
      }
  return expand_about_argument (expansion, u, index);
}

MdSeries
md_expand_series (MdExpansion *expansion, MdExpr u)
{
  MdSeries series = constant (MD_ZERO);

  if (!md_contains (u, expansion->x))
    return without_leading_zeros (expansion, constant (u));
  if (u == expansion->x)
    return expansion->of_x;
  for (size_t i = 0; i < expansion->known.count; i++)
    if (md_equal (expansion->known.items[i].expression, u))
      return expansion->known.items[i].series;
  md_check_effort ();
  if (md_is_sum (u))
    MD_EACH_TERM (term, u)
      series = md_series_add (series, md_expand_series (expansion, term));
  else if (md_is_product (u) || md_true_power (u).base != u
           || md_head (u) == &md_whole_exp_function)
    series = expand_product (expansion, u);
  else
    series = expand_form (expansion, u);
  series = without_leading_zeros (expansion, series);
  MD_APPEND (&expansion->known, (MdExpanded){ u, series });
  return series;
}

typedef struct
{
  MdExpansion *expansion;
  MdExpr u;
  MdSeries *series;
} Trial;

static void
run_trial (void *data)
{
  const Trial *trial = data;

  *trial->series = md_expand_series (trial->expansion, trial->u);
}

bool
md_try_series (MdExpansion *expansion, MdExpr u, MdSeries *series)
{
  MdFailure failure;

  expansion->known.count = 0;
  expansion->known.items = NULL;
  expansion->wants_accuracy = false;
  if (md_try (run_trial, &(Trial){ expansion, u, series }, &failure))
    return true;
  if (!expansion->wants_accuracy)
    md_fail (failure.status, "%s", failure.message);
  return false;
}

MdSeries
md_series_through (MdExpansion *expansion, MdExpr u, MdExpr point, long n)
{
  long wanted = MAX (n, 0) + 1;

  expansion->log_t = md_fresh_symbol ();
  expansion->of_x = md_is_finite (point)
                        ? md_series_add (constant (point), md_series_term (MD_ONE, MD_ONE))
                        : md_series_term (md_numeric_factor (point), MD_MINUS_ONE);
  for (long extra = 0; extra <= MOST_LOST_DEGREES;)
    {
      MdSeries series;

      expansion->accuracy.span = md_integer (wanted + extra);
      if (!md_try_series (expansion, u, &series))
        extra = 2 * extra + 2;
      else if (series.order == NULL || md_compare_degrees (series.order, md_integer (n)) > 0)
        {
          while (series.terms.count > 0
                 && md_compare_degrees (series.terms.items[series.terms.count - 1].degree,
                                        md_integer (n))
                        > 0)
            series = md_series_cut (series, series.terms.items[series.terms.count - 1].degree);
          return series;
        }
      else
        {
          MdExpr lost = md_floor (md_sub (md_integer (n + 1), series.order));

          extra += MAX (md_is_small (lost) ? md_small_value (lost) : 1, extra);
        }
    }
  want_accuracy (expansion);
}

bool
md_is_power_series (const MdExpansion *expansion, MdSeries series)
{
  for (size_t i = 0; i < series.terms.count; i++)
    if (!md_is_natural (series.terms.items[i].degree)
        || md_contains (series.terms.items[i].coefficient, expansion->log_t))
      return false;
  return true;
}
