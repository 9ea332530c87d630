/* Interval arithmetic over the reals, rounded outward, which also tracks where a function is
 * defined and continuous. */
#pragma once

#include <stdbool.h>

typedef struct
{
  double low, high; /* NaN if the value is nowhere defined */
  bool continuous;  /* defined and continuous throughout */
} MdInterval;

#define MD_NOWHERE ((MdInterval){ NAN, NAN, false })
#define MD_ANYTHING ((MdInterval){ -INFINITY, INFINITY, false })

static inline MdInterval
md_interval (double low, double high)
{
  return (MdInterval){ low, high, true };
}

static inline bool
md_interval_is_empty (MdInterval a)
{
  return !(a.low <= a.high);
}

static inline bool
md_interval_contains (MdInterval a, double x)
{
  return a.low <= x && x <= a.high;
}

/* From two values in either order, widened by their rounding error. */
MdInterval md_interval_between (double a, double b, bool continuous);

MdInterval md_interval_negate (MdInterval a);
MdInterval md_interval_add (MdInterval a, MdInterval b);
MdInterval md_interval_multiply (MdInterval a, MdInterval b);
MdInterval md_interval_reciprocal (MdInterval a);
MdInterval md_interval_divide (MdInterval a, MdInterval b);
MdInterval md_interval_abs (MdInterval a);
MdInterval md_interval_integer_power (MdInterval a, int n);
MdInterval md_interval_power (MdInterval a, MdInterval b);
/* For a function that rises or falls over its whole domain, [low, high]. */
MdInterval md_interval_monotonic (double (*function) (double), MdInterval a, double low,
                                  double high);
