/* Interval arithmetic over the reals, rounded outward, which also tracks where a function is
 * defined and continuous. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum
{
  MD_PARTIAL = 1 << 0, /* it may be undefined somewhere */
  MD_BROKEN = 1 << 1,  /* it may have a jump or a pole */
} MdFlaws;

typedef struct
{
  double low, high; /* NaN if the value is nowhere defined */
  unsigned flaws;
} MdInterval;

/* A function with one jump or pole can be enclosed a side at a time. Each that meets a break takes
 * the next bit of `choice`, so that trying every choice covers all the values. */
typedef struct
{
  unsigned choice, taken;
} MdBranches;

#define MD_MOST_BRANCHES 4
#define MD_NOWHERE ((MdInterval){ NAN, NAN, MD_PARTIAL })
#define MD_ANYTHING ((MdInterval){ -INFINITY, INFINITY, MD_PARTIAL | MD_BROKEN })

static inline MdInterval
md_interval (double low, double high)
{
  return (MdInterval){ low, high, 0 };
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

static inline double
md_interval_middle (MdInterval a)
{
  return a.low == a.high ? a.low : a.low / 2 + a.high / 2;
}

static inline MdInterval
md_flawed (MdInterval a, unsigned flaws)
{
  return (MdInterval){ a.low, a.high, a.flaws | flaws };
}

/* 0 or 1 for a side, or -1 for both. `branches` may be NULL. */
static inline int
md_take_branch (MdBranches *branches)
{
  return branches == NULL || branches->taken >= MD_MOST_BRANCHES
             ? -1
             : (int)(branches->choice >> branches->taken++ & 1);
}

/* From two values in either order, widened by their rounding error. */
MdInterval md_interval_between (double a, double b);
/* The same for four. */
MdInterval md_interval_around (double a, double b, double c, double d);
MdInterval md_interval_hull (MdInterval a, MdInterval b);

/* These pass on their operands' flaws and emptiness. */
MdInterval md_interval_negate (MdInterval a);
MdInterval md_interval_add (MdInterval a, MdInterval b);
MdInterval md_interval_multiply (MdInterval a, MdInterval b);
MdInterval md_interval_divide (MdInterval a, MdInterval b, MdBranches *branches);
MdInterval md_interval_abs (MdInterval a);
MdInterval md_interval_integer_power (MdInterval a, int n, MdBranches *branches);
MdInterval md_interval_power (MdInterval a, MdInterval b, MdBranches *branches);
/* For a function that rises or falls over its whole domain, [low, high]. */
MdInterval md_interval_monotonic (double (*function) (double), MdInterval a, double low,
                                  double high);

/* By squaring. */
static inline double
md_whole_power (double x, unsigned n)
{
  double power = n % 2 == 1 ? x : 1;

  while ((n /= 2) > 0)
    {
      x *= x;
      power *= n % 2 == 1 ? x : 1;
    }
  return power;
}
