/* Interval arithmetic. An operation on points that is exact gives a point, so that whole numbers
 * stay whole and loops and equalities can be decided. */
#include "evaluate/interval.h"

#include <float.h>
#include <glib.h>

#define SLACK (4 * DBL_EPSILON) /* more than the C library's functions are off by */
#define MOST_SQUARED 4          /* the largest power that squaring gets within the slack */

static inline MdInterval
widened (double low, double high, unsigned flaws)
{
  low -= fabs (low) * SLACK;
  high += fabs (high) * SLACK;
  /* What has overflowed is still finite. */
  return (MdInterval){ low < DBL_MAX ? low : DBL_MAX, high > -DBL_MAX ? high : -DBL_MAX, flaws };
}

MdInterval
md_interval_between (double a, double b)
{
  return isnan (a) || isnan (b) ? MD_ANYTHING : widened (MIN (a, b), MAX (a, b), 0);
}

MdInterval
md_interval_around (double a, double b, double c, double d)
{
  return widened (MIN (MIN (a, b), MIN (c, d)), MAX (MAX (a, b), MAX (c, d)), 0);
}

MdInterval
md_interval_hull (MdInterval a, MdInterval b)
{
  return (MdInterval){ fmin (a.low, b.low), fmax (a.high, b.high), a.flaws | b.flaws };
}

static inline bool
is_point (MdInterval a)
{
  return a.low == a.high;
}

static inline bool
is_either_empty (MdInterval a, MdInterval b)
{
  return md_interval_is_empty (a) || md_interval_is_empty (b);
}

/* A result that has underflowed is not 0. It keeps its sign if its operands say what that is. */
static inline MdInterval
past_underflow (MdInterval a, bool may_be_negative, bool may_be_positive)
{
  if (may_be_negative && a.low > -DBL_MIN)
    a.low = a.low < DBL_MIN ? -DBL_MIN : a.low;
  if (may_be_positive && a.high < DBL_MIN)
    a.high = a.high > -DBL_MIN ? DBL_MIN : a.high;
  return a;
}

MdInterval
md_interval_negate (MdInterval a)
{
  return (MdInterval){ -a.high, -a.low, a.flaws };
}

MdInterval
md_interval_add (MdInterval a, MdInterval b)
{
  double low = a.low + b.low;
  double high = a.high + b.high;

  if (is_either_empty (a, b))
    return MD_NOWHERE;
  if (is_point (a) && is_point (b) && low - a.low == b.low && low - b.low == a.low)
    return (MdInterval){ low, high, a.flaws | b.flaws };
  return widened (low, high, a.flaws | b.flaws);
}

static inline double
times (double a, double b)
{
  return a == 0 || b == 0 ? 0 : a * b;
}

MdInterval
md_interval_multiply (MdInterval a, MdInterval b)
{
  double first = times (a.low, b.low);

  if (is_either_empty (a, b))
    return MD_NOWHERE;
  if (is_point (a) && is_point (b) && fabs (first) > 1e-250 && fma (a.low, b.low, -first) == 0)
    return (MdInterval){ first, first, a.flaws | b.flaws };
  return past_underflow (
      md_flawed (md_interval_around (first, times (a.low, b.high), times (a.high, b.low),
                                     times (a.high, b.high)),
                 a.flaws | b.flaws),
      (a.low < 0 && b.high > 0) || (a.high > 0 && b.low < 0),
      (a.low < 0 && b.low < 0) || (a.high > 0 && b.high > 0));
}

MdInterval
md_interval_divide (MdInterval a, MdInterval b, MdBranches *branches)
{
  double quotient = a.low / b.low;

  if (is_either_empty (a, b) || (b.low == 0 && b.high == 0))
    return MD_NOWHERE;
  if (is_point (a) && is_point (b) && fabs (a.low) > 1e-250 && fma (quotient, b.low, -a.low) == 0)
    return (MdInterval){ quotient, quotient, a.flaws | b.flaws };
  if (b.low < 0 && b.high > 0)
    {
      int side = md_take_branch (branches);

      if (side < 0)
        return md_interval_multiply (a, MD_ANYTHING);
      *(side == 0 ? &b.high : &b.low) = 0;
    }
  return md_interval_multiply (
      a, widened (b.high == 0 ? -INFINITY : 1 / b.high, b.low == 0 ? INFINITY : 1 / b.low,
                  b.flaws | (b.low == 0 || b.high == 0 ? MD_PARTIAL | MD_BROKEN : 0)));
}

MdInterval
md_interval_abs (MdInterval a)
{
  return a.low < 0 ? (MdInterval){ MAX (0, -a.high), MAX (-a.low, a.high), a.flaws } : a;
}

MdInterval
md_interval_integer_power (MdInterval a, int n, MdBranches *branches)
{
  if (md_interval_is_empty (a))
    return a;
  if (n < 0)
    return md_interval_divide (md_interval (1, 1), md_interval_integer_power (a, -n, NULL),
                               branches);
  if (n == 0)
    return (MdInterval){ 1, 1, a.flaws };
  if (n % 2 == 0)
    a = md_interval_abs (a);
  if (is_point (a) && n <= DBL_MAX_EXP)
    {
      MdInterval half = md_interval_integer_power (a, n / 2, NULL);
      MdInterval square = md_interval_multiply (half, half);

      return n % 2 == 0 ? square : md_interval_multiply (square, a);
    }
  return past_underflow (
      n <= MOST_SQUARED ? widened (md_whole_power (a.low, n), md_whole_power (a.high, n), a.flaws)
                        : widened (pow (a.low, n), pow (a.high, n), a.flaws),
      a.low<0, a.high> 0);
}

MdInterval
md_interval_monotonic (double (*function) (double), MdInterval a, double low, double high)
{
  if (!(a.high >= low && a.low <= high))
    return MD_NOWHERE;

  double at_low = function (MAX (a.low, low));
  double at_high = is_point (a) ? at_low : function (MIN (a.high, high));
  bool reaches_pole = (a.low <= low && isfinite (low) && isinf (at_low))
                      || (a.high >= high && isfinite (high) && isinf (at_high));

  if (reaches_pole && at_low == at_high)
    return MD_NOWHERE;
  return md_flawed (md_interval_between (at_low, at_high),
                    a.flaws | (reaches_pole ? MD_PARTIAL | MD_BROKEN : 0)
                        | (a.low < low || a.high > high ? MD_PARTIAL : 0));
}

/* A negative base has real powers only at whole exponents. */
MdInterval
md_interval_power (MdInterval a, MdInterval b, MdBranches *branches)
{
  double whole = ceil (b.low);
  unsigned flaws = a.flaws | b.flaws;

  if (is_either_empty (a, b))
    return MD_NOWHERE;
  if (whole <= b.high && fabs (whole) < INT_MAX
      && (is_point (b) || (a.low < 0 && b.high - b.low < 64 * SLACK * fabs (whole))))
    return md_flawed (md_interval_integer_power (a, (int)whole, branches), flaws);
  if (a.low < 0 && whole <= b.high)
    {
      double most = md_interval_power (md_interval_abs (a), b, NULL).high;

      return (MdInterval){ -most, most, MD_PARTIAL | MD_BROKEN };
    }
  if (a.high < 0 || (a.high == 0 && b.high < 0))
    return MD_NOWHERE;

  double least = a.low > 0 ? a.low : 0;
  flaws |= (a.low < 0 ? MD_PARTIAL : 0) | (least == 0 && b.low <= 0 ? MD_PARTIAL | MD_BROKEN : 0);
  return past_underflow (
      md_flawed (md_interval_around (pow (least, b.low), pow (least, b.high),
                                     pow (fabs (a.high), b.low), pow (fabs (a.high), b.high)),
                 flaws),
      false, a.high > 0);
}
