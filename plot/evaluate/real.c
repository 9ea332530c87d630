/* Each real function, as a formula at a point and a formula over an interval. */
#include "evaluate/real.h"

#include <float.h>
#include <glib.h>
#include <string.h>

#define GAMMA_MINIMUM_AT 1.4616321449683623
#define GAMMA_MINIMUM 0.8856031944108886
#define LAST_EXACT_GAMMA 23
#define ONE md_interval (1, 1)

static MdInterval
rising (double (*function) (double), MdInterval x)
{
  return md_interval_monotonic (function, x, -INFINITY, INFINITY);
}

static MdInterval
positive (MdInterval y)
{
  return (MdInterval){ y.low, MAX (y.high, DBL_MIN), y.flaws };
}

/* A function that takes the values `low`, and `low + gap` up to `high`. */
static MdInterval
steps (double low, double high, double gap, MdBranches *branches)
{
  int side = low != high ? md_take_branch (branches) : -1;

  return (MdInterval){ side == 1 ? MIN (low + gap, high) : low, side == 0 ? low : high,
                       low != high ? MD_BROKEN : 0 };
}

static MdInterval
stepping (double (*function) (double), MdInterval x, MdBranches *branches)
{
  return md_interval_is_empty (x)
             ? x
             : md_flawed (steps (function (x.low), function (x.high), 1, branches), x.flaws);
}

/* Whether phase + k period may lie in x, for some integer k. */
static bool
meets (MdInterval x, double phase, double period)
{
  MdInterval turns = md_interval_between ((x.low - phase) / period, (x.high - phase) / period);

  return !(ceil (turns.low - 1e-15) > turns.high + 1e-15);
}

static MdInterval
sinusoid (double (*function) (double), MdInterval x, double crest)
{
  if (!(x.high - x.low < 2 * G_PI))
    return (MdInterval){ -1, 1, x.flaws };

  MdInterval y = rising (function, x);
  bool is_point = x.low == x.high;

  return (MdInterval){ !is_point && meets (x, crest + G_PI, 2 * G_PI) ? -1 : MAX (y.low, -1),
                       !is_point && meets (x, crest, 2 * G_PI) ? 1 : MIN (y.high, 1), x.flaws };
}

static MdInterval
sine (MdInterval x)
{
  return sinusoid (sin, x, G_PI / 2);
}

static MdInterval
cosine (MdInterval x)
{
  return sinusoid (cos, x, 0);
}

static MdInterval
tangent (MdInterval x, MdBranches *branches)
{
  return x.low != x.high && meets (x, G_PI / 2, G_PI)
             ? md_interval_divide (sine (x), cosine (x), branches)
             : rising (tan, x);
}

static MdInterval
square_root (MdInterval x)
{
  double root = x.low == x.high && x.low > 1e-250 ? sqrt (x.low) : NAN;

  return fma (root, root, -x.low) == 0 ? md_interval (root, root)
                                       : md_interval_monotonic (sqrt, x, 0, INFINITY);
}

static MdInterval
logarithm (MdInterval x)
{
  return md_interval_monotonic (log, x, 0, INFINITY);
}

static MdInterval
reciprocal (MdInterval x, MdBranches *branches)
{
  return md_interval_divide (ONE, x, branches);
}

static double
sign_of (double x)
{
  return isnan (x) ? x : (x > 0) - (x < 0);
}

static double
unit_step (double x)
{
  return (sign_of (x) + 1) / 2;
}

static double
remainder_of (double x, double m)
{
  double rest = m == 0 ? x : fmod (x, m);

  return rest != 0 && m != 0 && (rest < 0) != (m < 0) ? rest + m : rest;
}

static MdInterval
modulo (MdInterval x, MdInterval m, MdBranches *branches)
{
  MdInterval whole = stepping (floor, md_interval_divide (x, m, NULL), branches);
  MdInterval rest = md_interval_add (x, md_interval_negate (md_interval_multiply (m, whole)));

  if (md_interval_contains (m, 0))
    return md_flawed (md_interval_hull (md_interval_hull (x, m), md_interval (0, 0)), MD_BROKEN);
  return (MdInterval){ MAX (rest.low, MIN (m.low, 0)), MIN (rest.high, MAX (m.high, 0)),
                       rest.flaws };
}

static MdInterval
angle (MdInterval y, MdInterval x, MdBranches *branches)
{
  if (x.low <= 0 && md_interval_contains (y, 0) && (y.low < 0 || x.high >= 0))
    {
      int side = x.high < 0 ? md_take_branch (branches) : -1;

      return md_flawed (md_interval_between (side == 1 ? atan2 (fabs (y.high), x.high) : -G_PI,
                                             side == 0 ? atan2 (y.low, x.high) : G_PI),
                        MD_BROKEN);
    }
  y.low += 0.0; /* -0 would be on the other side of the cut */
  return md_interval_around (atan2 (y.low, x.low), atan2 (y.low, x.high),
                             atan2 (y.high + 0.0, x.low), atan2 (y.high + 0.0, x.high));
}

/* Left of 0, by reflection: gamma(x) = pi/(sin(pi x) gamma(1 - x)). */
static MdInterval
gamma_over (MdInterval x, MdBranches *branches)
{
  MdInterval pi = md_interval_between (G_PI, G_PI);

  if (x.low == x.high && x.low == floor (x.low) && x.low <= LAST_EXACT_GAMMA)
    {
      double product = 1;

      for (int k = 2; k < x.low; k++)
        product *= k;
      return x.low > 0 ? md_interval (product, product) : MD_NOWHERE;
    }
  if (x.low <= 0 && x.high < 1)
    return md_interval_divide (
        pi,
        md_interval_multiply (sine (md_interval_multiply (pi, x)),
                              gamma_over (md_interval_add (ONE, md_interval_negate (x)), NULL)),
        branches);
  if (x.low <= 0)
    return MD_ANYTHING;

  /* The C library's gamma is less accurate than its elementary functions. */
  MdInterval y = md_interval_multiply (rising (tgamma, x), md_interval_between (1, 1));
  return md_interval_contains (x, GAMMA_MINIMUM_AT) ? md_interval_between (GAMMA_MINIMUM, y.high)
                                                    : y;
}

/* Euclid's algorithm is exact on doubles. */
static double
divisor_of (double x, double y)
{
  return isnan (x + y) || y == 0 ? fabs (x + y) : divisor_of (y, fmod (x, y));
}

static MdInterval
divisor_over (MdInterval x, MdInterval y)
{
  MdInterval a = md_interval_abs (x);
  MdInterval b = md_interval_abs (y);

  if (x.low == x.high && y.low == y.high)
    return md_interval (divisor_of (x.low, y.low), divisor_of (x.low, y.low));
  return (MdInterval){ 0, a.low > 0 && b.low > 0 ? MIN (a.high, b.high) : MAX (a.high, b.high),
                       MD_BROKEN | MD_PARTIAL };
}

static double
not_nan (double x, double y, double value)
{
  return isnan (x) || isnan (y) ? NAN : value;
}

/* A comparison that may be false, may be true, or both. */
static MdInterval
truth (bool is_sure, bool is_possible, MdBranches *branches)
{
  return steps (is_sure, is_possible, 1, branches);
}

/* clang-format off */
#define FUNCTIONS(F) \
  F (zero, "=0", 1, true, not_nan (x, x, x == 0), truth (x.low == 0 && x.high == 0, \
     md_interval_contains (x, 0), b)) \
  F (negative, "<0", 1, true, not_nan (x, x, x < 0), truth (x.high < 0, x.low < 0, b)) \
  F (nonpositive, "<=0", 1, true, not_nan (x, x, x <= 0), truth (x.high <= 0, x.low <= 0, b)) \
  F (sqrt, "sqrt", 1, false, sqrt (x), square_root (x)) \
  F (exp, "exp", 1, false, exp (x), positive (rising (exp, x))) \
  F (ln, "ln", 1, false, x > 0 ? log (x) : NAN, logarithm (x)) \
  F (log, "log", 1, false, x > 0 ? log (x) : NAN, logarithm (x)) \
  F (log2, "log", 2, false, log (x) / log (y), md_interval_divide (logarithm (x), logarithm \
     (y), b)) \
  F (sin, "sin", 1, false, sin (x), sine (x)) \
  F (cos, "cos", 1, false, cos (x), cosine (x)) \
  F (tan, "tan", 1, false, tan (x), tangent (x, b)) \
  F (cot, "cot", 1, false, 1 / tan (x), md_interval_divide (cosine (x), sine (x), b)) \
  F (sec, "sec", 1, false, 1 / cos (x), reciprocal (cosine (x), b)) \
  F (csc, "csc", 1, false, 1 / sin (x), reciprocal (sine (x), b)) \
  F (asin, "asin", 1, false, asin (x), md_interval_monotonic (asin, x, -1, 1)) \
  F (acos, "acos", 1, false, acos (x), md_interval_monotonic (acos, x, -1, 1)) \
  F (atan, "atan", 1, false, atan (x), rising (atan, x)) \
  F (atan2, "atan", 2, true, atan2 (x + 0.0, y), angle (x, y, b)) \
  F (acot, "acot", 1, true, atan (1 / x), rising (atan, reciprocal (x, b))) \
  F (asec, "asec", 1, false, acos (1 / x), md_interval_monotonic (acos, reciprocal (x, b), -1, \
     1)) \
  F (acsc, "acsc", 1, false, asin (1 / x), md_interval_monotonic (asin, reciprocal (x, b), -1, \
     1)) \
  F (sinh, "sinh", 1, false, sinh (x), rising (sinh, x)) \
  F (cosh, "cosh", 1, false, cosh (x), rising (cosh, md_interval_abs (x))) \
  F (tanh, "tanh", 1, false, tanh (x), rising (tanh, x)) \
  F (coth, "coth", 1, false, 1 / tanh (x), reciprocal (rising (tanh, x), b)) \
  F (sech, "sech", 1, false, 1 / cosh (x), reciprocal (rising (cosh, md_interval_abs (x)), b)) \
  F (csch, "csch", 1, false, 1 / sinh (x), reciprocal (rising (sinh, x), b)) \
  F (asinh, "asinh", 1, false, asinh (x), rising (asinh, x)) \
  F (acosh, "acosh", 1, false, acosh (x), md_interval_monotonic (acosh, x, 1, INFINITY)) \
  F (atanh, "atanh", 1, false, atanh (x), md_interval_monotonic (atanh, x, -1, 1)) \
  F (acoth, "acoth", 1, false, atanh (1 / x), md_interval_monotonic (atanh, reciprocal (x, b), \
     -1, 1)) \
  F (asech, "asech", 1, false, acosh (1 / x), md_interval_monotonic (acosh, reciprocal (x, b), \
     1, INFINITY)) \
  F (acsch, "acsch", 1, false, asinh (1 / x), rising (asinh, reciprocal (x, b))) \
  F (erf, "erf", 1, false, erf (x), rising (erf, x)) \
  F (erfc, "erfc", 1, false, erfc (x), positive (md_interval_multiply (rising (erfc, x), \
     md_interval_between (1, 1)))) \
  F (abs, "abs", 1, false, fabs (x), md_interval_abs (x)) \
  F (re, "re", 1, false, x, x) \
  F (conj, "conj", 1, false, x, x) \
  F (im, "im", 1, false, 0 * x, md_interval (0 * MIN (fabs (x.low), 1), 0)) \
  F (sign, "sign", 1, true, sign_of (x), stepping (sign_of, x, b)) \
  F (step, "step", 1, true, unit_step (x), steps (unit_step (x.low), unit_step (x.high), 0.5, \
     b)) \
  F (floor, "floor", 1, true, floor (x), stepping (floor, x, b)) \
  F (floor2, "floor", 2, true, floor (x / y), stepping (floor, md_interval_divide (x, y, \
     NULL), b)) \
  F (ceiling, "ceiling", 1, true, ceil (x), stepping (ceil, x, b)) \
  F (round, "round", 1, true, round (x), stepping (round, x, b)) \
  F (mod, "mod", 1, true, x - floor (x), modulo (x, ONE, b)) \
  F (mod2, "mod", 2, true, remainder_of (x, y), modulo (x, y, b)) \
  F (gcd, "gcd", 2, true, divisor_of (x, y), divisor_over (x, y)) \
  F (lcm, "lcm", 2, true, fabs (x *y) / divisor_of (x, y), md_interval_divide (md_interval_abs \
     (md_interval_multiply (x, y)), divisor_over (x, y), NULL)) \
  F (min, "min", 2, false, not_nan (x, y, MIN (x, y)), md_interval (MIN (x.low, y.low), MIN \
     (x.high, y.high))) \
  F (max, "max", 2, false, not_nan (x, y, MAX (x, y)), md_interval (MAX (x.low, y.low), MAX \
     (x.high, y.high))) \
  F (arg, "arg", 1, true, x != 0 ? atan2 (0, x) : NAN, angle (md_interval (0, 0), x, b)) \
  F (gamma, "gamma", 1, false, tgamma (x), gamma_over (x, b))
/* clang-format on */

#define DEFINE(identifier, name, arity, jumps, at_point, over_interval)                            \
  static double identifier##_at (double x, G_GNUC_UNUSED double y) { return at_point; }            \
  static MdInterval identifier##_across (MdInterval x, G_GNUC_UNUSED MdInterval y,                 \
                                         G_GNUC_UNUSED MdBranches *b)                              \
  {                                                                                                \
    return over_interval;                                                                          \
  }

#define LIST(identifier, name, arity, jumps, at_point, over_interval)                              \
  { name, arity, jumps, identifier##_at, identifier##_across },

FUNCTIONS (DEFINE)

static const MdRealFunction functions[] = { FUNCTIONS (LIST) };

const MdRealFunction *
md_real_function (const char *name, int arity)
{
  for (size_t i = 0; i < G_N_ELEMENTS (functions); i++)
    if (functions[i].arity == arity && strcmp (functions[i].name, name) == 0)
      return &functions[i];
  return NULL;
}
