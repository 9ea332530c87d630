/* A second route to a limit: enclosing the expression at points ever closer to its goal. */
#include "calculus/limits/approach.h"

#include "algebra/arithmetic.h"
#include "algebra/infinity.h"
#include "core/ball.h"

#include <math.h>

#define SAMPLES 3
#define PRECISION 1024
#define CLOSE 1e-6

/* The real part of u at a distance of 2^-bits from the point, and its modulus; NaN if they
 * cannot be had. */
static double
sample (const MdApproach *approach, MdExpr u, long bits, double *size)
{
  MdExpr gap = md_mul (MD_SMALL (approach->side), md_pow (MD_TWO, MD_SMALL (-bits)));
  double real = NAN;
  acb_t x;
  acb_t value;

  acb_init (x);
  acb_init (value);
  md_ball (x,
           md_is_finite (approach->point) ? md_add (approach->point, gap)
                                          : md_div (MD_MINUS_ONE, gap),
           NULL, PRECISION);
  md_ball (value, u, &(MdPoint){ MD_ARGS (approach->x), x }, PRECISION);
  if (acb_is_finite (value)
      && (acb_rel_accuracy_bits (value) > 100 || acb_rel_one_accuracy_bits (value) > 100))
    real = arf_get_d (arb_midref (acb_realref (value)), ARF_RND_NEAR);
  *size = hypot (real, arf_get_d (arb_midref (acb_imagref (value)), ARF_RND_NEAR));
  *size = isnan (real) ? real : *size;
  acb_clear (value);
  acb_clear (x);
  return real;
}

/* Convergence can be too slow to see, so a limit is refuted only by values that settle elsewhere.
 */
MdTruth
md_check_limit (const MdApproach *approach, MdExpr u, MdExpr limit)
{
  bool is_finite = md_is_finite (limit);
  double real[SAMPLES];
  double size[SAMPLES];

  if (md_is_undefined (limit) || md_is_vector (limit))
    return MD_UNKNOWN;
  u = is_finite ? md_sub (u, limit) : md_mul (u, md_numeric_factor (limit));
  for (int k = 0; k < SAMPLES; k++)
    real[k] = sample (approach, u, 16L << k, &size[k]);
  if (is_finite ? size[2] < CLOSE && size[2] <= size[0] + CLOSE * CLOSE
                : real[2] > 10 && real[2] >= 1.5 * real[1] && real[1] >= real[0])
    return MD_YES;

  double change = fabs (real[2] - real[1]);
  return size[2] > CLOSE && change < CLOSE * CLOSE && change < 1e-3 * fabs (real[1] - real[0])
                 && change < CLOSE * size[2] && is_finite
             ? MD_NO
             : MD_UNKNOWN;
}
