/* Choosing sample points, and differentiating at them by a central difference in ball arithmetic.
 */
#include "calculus/integration/samples.h"

#include "algebra/domain.h"
#include "algebra/elementary.h"
#include "calculus/integration/polynomials.h"
#include "calculus/integration/rewrite.h"
#include "core/ball.h"

#include <complex.h>
#include <math.h>

#define QUICK_PRECISION 64
#define STEP_BITS 64      /* the step is 2 to the minus this */
#define AGREEMENT_BITS 50 /* of slope and integrand */
#define LARGEST_BITS 400  /* of an integrand's value, or of its reciprocal */
#define HIGHEST_DEGREE 16 /* of a polynomial whose zeros are found */
#define MOST_ZEROS 24
#define PARAMETER_SETS 6
#define MOST_TRIES 40 /* to find parameters for which there are points */

static const double grid[] = { 0.3719, -0.4337, 1.7383, -1.5193, 0.8317, -0.8629, 2.6671, -2.9117,
                               0.0713, -0.1093, 1.1903, -1.2043, 4.1113, -4.4041, 5.5177, -5.9209,
                               7.2287, -8.5297, 11.037, -23.071, 411.31, -377.93 };

static void
enclose_at (acb_t value, MdExpr u, MdList variables, const double *point, int steps,
            slong precision)
{
  acb_ptr values = _acb_vec_init ((slong)variables.count);

  for (size_t i = 0; i < variables.count; i++)
    acb_set_d (values + i, point[i]);
  acb_set_d (value, ldexp (steps, -STEP_BITS));
  acb_add (values, values, value, precision);
  md_ball (value, u, &(MdPoint){ md_list_args (variables), values }, precision);
  _acb_vec_clear (values, (slong)variables.count);
}

/* Not a number where there is no value. A tiny part that may be 0 is 0. */
static double complex
value_at (MdExpr u, MdList variables, const double *point)
{
  double parts[2] = { NAN, NAN };
  acb_t value;

  acb_init (value);
  enclose_at (value, u, variables, point, 0, 2L * QUICK_PRECISION);
  for (int i = 0; i < 2 && acb_is_finite (value); i++)
    {
      arb_srcptr part = i == 0 ? acb_realref (value) : acb_imagref (value);

      if (!arb_contains_zero (part))
        parts[i] = arf_get_d (arb_midref (part), ARF_RND_UP);
      else if (mag_cmp_2exp_si (arb_radref (part), -QUICK_PRECISION / 2) < 0)
        parts[i] = 0;
    }
  acb_clear (value);
  return __builtin_complex (parts[0], parts[1]);
}

static MdSigns
signs_of (double complex z)
{
  if (isnan (creal (z)) || isnan (cimag (z)))
    return 0;
  return cimag (z) != 0  ? MD_NONREAL
         : creal (z) > 0 ? MD_POSITIVE
         : creal (z) < 0 ? MD_NEGATIVE
                         : MD_NULL;
}

static bool
is_real_throughout (MdExpr u, MdList variables, const double *point)
{
  MD_EACH_TERM (term, u)
    MD_EACH_FACTOR (factor, term)
      {
        MdArgs inner = md_is_sum (md_base (factor)) ? MD_ARGS (md_base (factor))
                                                    : md_args (md_base (factor));

        for (size_t i = 0; i < inner.count; i++)
          if (!is_real_throughout (inner.items[i], variables, point))
            return false;
        if (!md_is_sum (md_base (factor))
            && signs_of (value_at (factor, variables, point)) == MD_NONREAL)
          return false;
      }
  return true;
}

static bool
meets_assumptions (MdList variables, const double *point)
{
  for (size_t i = 0; i < md_assumption_count (); i++)
    if (md_is_in_force (i))
      {
        const MdAssumption *assumption = md_assumption_at (i);
        MdSigns signs = signs_of (value_at (assumption->subject, variables, point)
                                  - value_at (assumption->bound, variables, point));

        if ((signs & ~assumption->signs) != 0)
          return false;
      }
  return true;
}

/* Where u is huge, tiny or changes too fast, a difference says nothing. */
static bool
is_tame (MdExpr u, MdList variables, const double *point)
{
  double size = cabs (value_at (u, variables, point));

  acb_t here;
  acb_t beside;

  if (size == 0 || !(fabs (log2 (size)) < LARGEST_BITS))
    return size == 0;
  acb_init (here);
  acb_init (beside);
  enclose_at (here, u, variables, point, 0, 3L * QUICK_PRECISION);
  enclose_at (beside, u, variables, point, 1, 3L * QUICK_PRECISION);
  acb_sub (beside, beside, here, QUICK_PRECISION);
  acb_abs (acb_realref (here), beside, QUICK_PRECISION);

  double change = arf_get_d (arb_midref (acb_realref (here)), ARF_RND_UP);
  acb_clear (here);
  acb_clear (beside);
  return change < ldexp (size, 24 - STEP_BITS);
}

static double
end_of (MdEnd end, double infinite)
{
  double none = 0;

  return md_has (end.at, MD_HAS_INFINITY)
             ? infinite
             : creal (value_at (end.at, (MdList){ 1, (MdExpr[]){ MD_ZERO } }, &none));
}

/* Moves a value into the range of a variable, keeping different values apart. */
static double
within_range (MdExpr variable, double value)
{
  MdRange range = md_range (variable);
  double low = end_of (range.low, -INFINITY);
  double high = end_of (range.high, INFINITY);

  if (value > low && value < high)
    return value;
  if (isfinite (low) && isfinite (high))
    return low + (high - low) * (1 + value / (1 + fabs (value))) / 2;
  return isfinite (low) ? low + fabs (value) : high - fabs (value);
}

/* Parameters come from a sequence of low discrepancy, at several scales. Every other set has those
 * of the one before in the opposite order, and a third of the sets have negative ones. */
static void
choose_parameters (double *point, MdList variables, int set)
{
  for (size_t i = 1; i < variables.count; i++)
    {
      static const double scales[PARAMETER_SETS] = { 1, 1, 0.27, -0.53, 4.3, -2.1 };
      int pair = set / 2;
      double phase = fmod ((pair + 1) * sqrt (2.3 + 3.1 * (double)i) + 0.618 * (double)i, 1);
      double value
          = (0.3 + 2.9 * (set % 2 == 0 ? phase : 1 - phase)) * scales[set % PARAMETER_SETS];

      point[i] = within_range (variables.items[i], set % 6 == 5 && i % 2 == 0 ? -value : value);
      if (md_type_of (variables.items[i]) == MD_TYPE_INTEGER)
        point[i] = ceil (point[i]) + set;
    }
}

typedef struct
{
  size_t count;
  double *items;
} Numbers;

/* By the method of Durand and Kerner. Rough zeros will do. */
static void
push_real_zeros (Numbers *zeros, MdTerms p, MdList variables, const double *point)
{
  long degree = md_poly_degree (p);
  double complex lead = value_at (p.items[0].coefficient, variables, point);
  double complex monic[HIGHEST_DEGREE];
  double complex z[HIGHEST_DEGREE];

  for (long k = 0; k < degree; k++)
    {
      monic[k] = value_at (md_poly_coefficient (p, k), variables, point) / lead;
      z[k] = cpow (0.4 + 0.9 * I, k);
    }
  for (int round = 0; round < 100; round++)
    for (long i = 0; i < degree; i++)
      {
        double complex above = 1;
        double complex below = 1;

        for (long k = degree - 1; k >= 0; k--)
          {
            above = above * z[i] + monic[k];
            below *= k == i ? 1 : z[i] - z[k];
          }
        z[i] -= below != 0 ? above / below : 0;
      }
  for (long i = 0; i < degree && zeros->count < MOST_ZEROS; i++)
    if (fabs (cimag (z[i])) <= 1e-4 * cabs (z[i]))
      MD_APPEND (zeros, creal (z[i]));
}

static int
rising (const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A point beside each zero, on either side, of the polynomials in u; and of one less than the
 * square of each that is an argument, for the sake of asin. */
static Numbers
points_between_zeros (MdExpr u, MdList variables, const double *point)
{
  MdExpr x = variables.items[0];
  MdPowers powers = md_int_powers (u, x);
  MdList seen = { 0 };
  Numbers zeros = { 0 };
  Numbers points = { 0 };

  for (size_t i = 0; i < powers.count; i++)
    {
      MdExpr p = powers.items[i].base;

      if (md_head (p) == &md_asin_function || md_head (p) == &md_acos_function)
        p = md_sub (md_square (md_arg (p, 0)), MD_ONE);
      else if (md_head (p) != NULL && md_args (p).count == 1)
        p = md_arg (p, 0);
      if (md_int_degree (p, x) > 0 && md_int_degree (p, x) <= HIGHEST_DEGREE
          && md_find (md_list_args (seen), p) == seen.count)
        push_real_zeros (&zeros, md_terms_in (p, x), variables, point);
      md_push (&seen, p);
    }
  if (zeros.count == 0)
    return points;
  qsort (zeros.items, zeros.count, sizeof (double), rising);
  MD_APPEND (&points, zeros.items[0] - 0.573);
  for (size_t i = 0; i + 1 < zeros.count; i++)
    if (zeros.items[i + 1] - zeros.items[i] > 1e-9)
      for (int k = 0; k < 2; k++)
        MD_APPEND (&points,
                   zeros.items[i] + (zeros.items[i + 1] - zeros.items[i]) * (0.287 + 0.41 * k));
  MD_APPEND (&points, zeros.items[zeros.count - 1] + 0.619);
  return points;
}

static void
push_points (MdSamples *samples, MdExpr u, int set, bool must_be_real)
{
  MdList variables = samples->variables;
  double *point = md_new (double, variables.count);
  size_t stride = variables.count > 1 && set < PARAMETER_SETS ? 5 : 1;

  point[0] = 1;
  choose_parameters (point, variables, set);

  Numbers points = points_between_zeros (u, variables, point);
  for (size_t i = (size_t)set % stride; i < G_N_ELEMENTS (grid); i += stride)
    MD_APPEND (&points, within_range (variables.items[0], grid[i]));
  for (size_t i = 0; i < points.count; i++)
    {
      point[0] = points.items[i];
      if (meets_assumptions (variables, point) && is_tame (u, variables, point)
          && (!must_be_real || is_real_throughout (u, variables, point)))
        MD_APPEND (samples, memcpy (md_new (double, variables.count), point,
                                    variables.count * sizeof (double)));
    }
}

MdSamples
md_samples_find (MdExpr u, MdExpr x)
{
  MdSamples samples = { .count = 0 };

  md_push (&samples.variables, x);
  md_collect_variables (&samples.variables, u);

  int sets = samples.variables.count > 1 ? PARAMETER_SETS : 1;
  for (int set = 0; set < sets || (sets > 1 && samples.count < 4 && set < MOST_TRIES); set++)
    push_points (&samples, u, set, true);
  for (int set = 0, wanted = samples.count == 0 ? sets : 0; set < wanted; set++)
    push_points (&samples, u, set, false);
  return samples;
}

MdSigns
md_samples_signs (const MdSamples *samples, MdExpr v)
{
  MdSigns signs = 0;

  for (size_t i = 0; i < samples->count; i++)
    signs |= signs_of (value_at (v, samples->variables, samples->items[i]));
  return signs != 0 ? signs : MD_COMPLEX;
}

static MdTruth
slope_agrees (MdExpr f, MdExpr u, MdList variables, const double *point, slong precision)
{
  acb_t slope;
  acb_t value;
  mag_t tolerance;
  mag_t error;

  acb_init (slope);
  acb_init (value);
  mag_init (tolerance);
  mag_init (error);
  enclose_at (slope, f, variables, point, 1, precision);
  enclose_at (value, f, variables, point, -1, precision);
  acb_sub (slope, slope, value, precision);
  acb_mul_2exp_si (slope, slope, STEP_BITS - 1);
  enclose_at (value, u, variables, point, 0, precision);
  acb_sub (slope, slope, value, precision);
  acb_get_mag_lower (tolerance, value);
  if (mag_is_zero (tolerance))
    mag_set_ui_2exp_si (tolerance, 1, -AGREEMENT_BITS);
  mag_mul_2exp_si (tolerance, tolerance, -AGREEMENT_BITS);
  acb_get_mag (error, slope);

  MdTruth agrees = mag_cmp (error, tolerance) <= 0 ? MD_YES : MD_UNKNOWN;
  acb_get_mag_lower (error, slope);
  if (acb_is_finite (slope) && mag_cmp (error, tolerance) > 0)
    agrees = MD_NO;
  acb_clear (slope);
  acb_clear (value);
  mag_clear (tolerance);
  mag_clear (error);
  return agrees;
}

MdTruth
md_samples_confirm (const MdSamples *samples, MdExpr f, MdExpr u)
{
  size_t undecided = 0;

  for (size_t i = 0; i < samples->count; i++)
    {
      MdTruth agrees = MD_UNKNOWN;

      for (slong precision = 3L * QUICK_PRECISION; agrees == MD_UNKNOWN && precision <= 1024;
           precision *= 4)
        agrees = slope_agrees (f, u, samples->variables, samples->items[i], precision);
      if (agrees == MD_NO)
        return MD_NO;
      undecided += agrees == MD_UNKNOWN;
    }
  return undecided * 8 < samples->count ? MD_YES : MD_UNKNOWN;
}
