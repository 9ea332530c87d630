/* Interval arithmetic. No operand is empty: the evaluator sees to that. */
#include "interval.h"

#include <float.h>
#include <glib.h>
#include <math.h>

#define SLACK (4 * DBL_EPSILON) /* more than the C library's functions are off by */

MdInterval
md_interval_between (double a, double b, bool continuous)
{
  double low = MIN (a, b);
  double high = MAX (a, b);

  if (isnan (a) || isnan (b))
    return MD_ANYTHING;
  /* What has overflowed is still finite. */
  return (MdInterval){ MIN (low * (low > 0 ? 1 - SLACK : 1 + SLACK), DBL_MAX),
                       MAX (high * (high > 0 ? 1 + SLACK : 1 - SLACK), -DBL_MAX), continuous };
}

MdInterval
md_interval_negate (MdInterval a)
{
  return (MdInterval){ -a.high, -a.low, a.continuous };
}

MdInterval
md_interval_add (MdInterval a, MdInterval b)
{
  return md_interval_between (a.low + b.low, a.high + b.high, a.continuous && b.continuous);
}

static double
times (double a, double b)
{
  return a == 0 || b == 0 ? 0 : a * b;
}

MdInterval
md_interval_multiply (MdInterval a, MdInterval b)
{
  double corners[] = { times (a.low, b.low), times (a.low, b.high), times (a.high, b.low),
                       times (a.high, b.high) };

  return md_interval_between (fmin (fmin (corners[0], corners[1]), fmin (corners[2], corners[3])),
                              fmax (fmax (corners[0], corners[1]), fmax (corners[2], corners[3])),
                              a.continuous && b.continuous);
}

MdInterval
md_interval_reciprocal (MdInterval a)
{
  if (a.low == 0 && a.high == 0)
    return MD_NOWHERE;
  if (a.low < 0 && a.high > 0)
    return MD_ANYTHING;
  return md_interval_between (a.low == 0 ? INFINITY : 1 / a.low,
                              a.high == 0 ? -INFINITY : 1 / a.high,
                              a.continuous && a.low != 0 && a.high != 0);
}

MdInterval
md_interval_divide (MdInterval a, MdInterval b)
{
  MdInterval reciprocal = md_interval_reciprocal (b);

  return md_interval_is_empty (reciprocal) ? reciprocal : md_interval_multiply (a, reciprocal);
}

MdInterval
md_interval_abs (MdInterval a)
{
  return (MdInterval){ fmax (0, fmax (a.low, -a.high)), fmax (-a.low, a.high), a.continuous };
}

MdInterval
md_interval_integer_power (MdInterval a, int n)
{
  if (n < 0)
    return md_interval_reciprocal (md_interval_integer_power (a, -n));
  if (n % 2 == 0)
    a = md_interval_abs (a);
  return md_interval_between (pow (a.low, n), pow (a.high, n), a.continuous);
}

MdInterval
md_interval_monotonic (double (*function) (double), MdInterval a, double low, double high)
{
  if (a.high < low || a.low > high)
    return MD_NOWHERE;

  double at_low = function (fmax (a.low, low));
  double at_high = function (fmin (a.high, high));
  bool reaches_pole = (a.low <= low && isfinite (low) && isinf (at_low))
                      || (a.high >= high && isfinite (high) && isinf (at_high));

  return md_interval_between (at_low, at_high,
                              a.continuous && a.low >= low && a.high <= high && !reaches_pole);
}

/* A negative base has real powers only at whole exponents. */
MdInterval
md_interval_power (MdInterval a, MdInterval b)
{
  double whole = ceil (b.low);

  if (a.low < 0 && whole <= b.high)
    return b.high - b.low < 1e-9 && fabs (whole) < INT_MAX && b.continuous
               ? md_interval_integer_power (a, (int)whole)
               : MD_ANYTHING;
  if (a.high < 0)
    return MD_NOWHERE;

  double least = fmax (a.low, 0);
  double corners[]
      = { pow (least, b.low), pow (least, b.high), pow (a.high, b.low), pow (a.high, b.high) };

  return md_interval_between (fmin (fmin (corners[0], corners[1]), fmin (corners[2], corners[3])),
                              fmax (fmax (corners[0], corners[1]), fmax (corners[2], corners[3])),
                              a.continuous && b.continuous
                                  && (a.low > 0 || (a.low == 0 && b.low > 0)));
}
