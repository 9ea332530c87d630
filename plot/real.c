/* Each real function, as a formula at a point and a formula over an interval. */
#include "real.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#define GAMMA_MINIMUM_AT 1.4616321449683623
#define GAMMA_MINIMUM 0.8856031944108886

static MdInterval
rising (double (*function) (double), MdInterval x)
{
  return md_interval_monotonic (function, x, -INFINITY, INFINITY);
}

static MdInterval
stepping (double (*function) (double), MdInterval x)
{
  return (MdInterval){ function (x.low), function (x.high),
                       x.continuous && function (x.low) == function (x.high) };
}

/* Whether phase + k period may lie in x, for some integer k. */
static bool
meets (MdInterval x, double phase, double period)
{
  MdInterval turns
      = md_interval_between ((x.low - phase) / period, (x.high - phase) / period, true);

  return !(ceil (turns.low - 1e-15) > turns.high + 1e-15);
}

static MdInterval
sinusoid (double (*function) (double), MdInterval x, double crest)
{
  MdInterval y = md_interval_between (function (x.low), function (x.high), true);

  return (MdInterval){ meets (x, crest + G_PI, 2 * G_PI) ? -1 : fmax (y.low, -1),
                       meets (x, crest, 2 * G_PI) ? 1 : fmin (y.high, 1), x.continuous };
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
logarithm (MdInterval x)
{
  return md_interval_monotonic (log, x, 0, INFINITY);
}

static MdInterval
of_reciprocal (double (*function) (double), MdInterval x, double low, double high)
{
  MdInterval reciprocal = md_interval_reciprocal (x);

  return md_interval_is_empty (reciprocal)
             ? reciprocal
             : md_interval_monotonic (function, reciprocal, low, high);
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
angle_of (double x)
{
  return x > 0 ? 0 : x < 0 ? G_PI : NAN;
}

static MdInterval
quotient_floor (MdInterval x, MdInterval m)
{
  MdInterval quotient = md_interval_divide (x, m);

  return md_interval_is_empty (quotient) ? quotient : stepping (floor, quotient);
}

static MdInterval
modulo (MdInterval x, MdInterval m)
{
  MdInterval whole = quotient_floor (x, m);

  if (!whole.continuous)
    return md_interval_contains (m, 0) ? MD_ANYTHING
                                       : (MdInterval){ fmin (m.low, 0), fmax (m.high, 0), false };
  return md_interval_add (x, md_interval_negate (md_interval_multiply (m, whole)));
}

static MdInterval
logarithm_to_base (MdInterval x, MdInterval base)
{
  return x.high < 0 || base.high < 0 ? MD_NOWHERE
                                     : md_interval_divide (logarithm (x), logarithm (base));
}

static MdInterval
angle (MdInterval y, MdInterval x)
{
  double corners[] = { atan2 (y.low, x.low), atan2 (y.low, x.high), atan2 (y.high, x.low),
                       atan2 (y.high, x.high) };

  if (x.low <= 0 && md_interval_contains (y, 0) && (y.low < 0 || x.high >= 0))
    return md_interval_between (-G_PI, G_PI, false);
  return md_interval_between (fmin (fmin (corners[0], corners[1]), fmin (corners[2], corners[3])),
                              fmax (fmax (corners[0], corners[1]), fmax (corners[2], corners[3])),
                              x.continuous && y.continuous);
}

/* Left of 0, by reflection: gamma(x) = pi/(sin(pi x) gamma(1 - x)). */
static MdInterval
gamma_over (MdInterval x)
{
  MdInterval pi = md_interval_between (G_PI, G_PI, true);

  if (x.high < 0)
    return md_interval_divide (
        pi, md_interval_multiply (
                sine (md_interval_multiply (pi, x)),
                gamma_over (md_interval_add (md_interval (1, 1), md_interval_negate (x)))));
  if (x.low <= 0)
    return MD_ANYTHING;

  MdInterval y = md_interval_between (tgamma (x.low), tgamma (x.high), x.continuous);
  return md_interval_between (md_interval_contains (x, GAMMA_MINIMUM_AT) ? GAMMA_MINIMUM : y.low,
                              y.high, x.continuous);
}

static double
not_nan (double x, double y, double value)
{
  return isnan (x) || isnan (y) ? NAN : value;
}

#define FUNCTIONS(F)                                                                               \
  F (sqrt, "sqrt", 1, sqrt (x), md_interval_monotonic (sqrt, x, 0, INFINITY))                      \
  F (exp, "exp", 1, exp (x), rising (exp, x))                                                      \
  F (ln, "ln", 1, log (x), logarithm (x))                                                          \
  F (log, "log", 1, log (x), logarithm (x))                                                        \
  F (log2, "log", 2, log (x) / log (y), logarithm_to_base (x, y))                                  \
  F (sin, "sin", 1, sin (x), sine (x))                                                             \
  F (cos, "cos", 1, cos (x), cosine (x))                                                           \
  F (tan, "tan", 1, tan (x), meets (x, G_PI / 2, G_PI) ? MD_ANYTHING : rising (tan, x))            \
  F (cot, "cot", 1, 1 / tan (x), md_interval_divide (cosine (x), sine (x)))                        \
  F (sec, "sec", 1, 1 / cos (x), md_interval_reciprocal (cosine (x)))                              \
  F (csc, "csc", 1, 1 / sin (x), md_interval_reciprocal (sine (x)))                                \
  F (asin, "asin", 1, asin (x), md_interval_monotonic (asin, x, -1, 1))                            \
  F (acos, "acos", 1, acos (x), md_interval_monotonic (acos, x, -1, 1))                            \
  F (atan, "atan", 1, atan (x), rising (atan, x))                                                  \
  F (atan2, "atan", 2, atan2 (x, y), angle (x, y))                                                 \
  F (acot, "acot", 1, atan (1 / x), of_reciprocal (atan, x, -INFINITY, INFINITY))                  \
  F (asec, "asec", 1, acos (1 / x), of_reciprocal (acos, x, -1, 1))                                \
  F (acsc, "acsc", 1, asin (1 / x), of_reciprocal (asin, x, -1, 1))                                \
  F (sinh, "sinh", 1, sinh (x), rising (sinh, x))                                                  \
  F (cosh, "cosh", 1, cosh (x), rising (cosh, md_interval_abs (x)))                                \
  F (tanh, "tanh", 1, tanh (x), rising (tanh, x))                                                  \
  F (coth, "coth", 1, 1 / tanh (x), md_interval_reciprocal (rising (tanh, x)))                     \
  F (sech, "sech", 1, 1 / cosh (x), md_interval_reciprocal (rising (cosh, md_interval_abs (x))))   \
  F (csch, "csch", 1, 1 / sinh (x), md_interval_reciprocal (rising (sinh, x)))                     \
  F (asinh, "asinh", 1, asinh (x), rising (asinh, x))                                              \
  F (acosh, "acosh", 1, acosh (x), md_interval_monotonic (acosh, x, 1, INFINITY))                  \
  F (atanh, "atanh", 1, atanh (x), md_interval_monotonic (atanh, x, -1, 1))                        \
  F (acoth, "acoth", 1, atanh (1 / x), of_reciprocal (atanh, x, -1, 1))                            \
  F (asech, "asech", 1, acosh (1 / x), of_reciprocal (acosh, x, 1, INFINITY))                      \
  F (acsch, "acsch", 1, asinh (1 / x), of_reciprocal (asinh, x, -INFINITY, INFINITY))              \
  F (abs, "abs", 1, fabs (x), md_interval_abs (x))                                                 \
  F (sign, "sign", 1, sign_of (x), stepping (sign_of, x))                                          \
  F (step, "step", 1, unit_step (x), stepping (unit_step, x))                                      \
  F (floor, "floor", 1, floor (x), stepping (floor, x))                                            \
  F (floor2, "floor", 2, floor (x / y), quotient_floor (x, y))                                     \
  F (ceiling, "ceiling", 1, ceil (x), stepping (ceil, x))                                          \
  F (round, "round", 1, round (x), stepping (round, x))                                            \
  F (mod, "mod", 1, x - floor (x), modulo (x, md_interval (1, 1)))                                 \
  F (mod2, "mod", 2, y == 0 ? x : x - y * floor (x / y), modulo (x, y))                            \
  F (min, "min", 2, not_nan (x, y, fmin (x, y)),                                                   \
     ((MdInterval){ fmin (x.low, y.low), fmin (x.high, y.high), x.continuous && y.continuous }))   \
  F (max, "max", 2, not_nan (x, y, fmax (x, y)),                                                   \
     ((MdInterval){ fmax (x.low, y.low), fmax (x.high, y.high), x.continuous && y.continuous }))   \
  F (arg, "arg", 1, angle_of (x),                                                                  \
     md_interval_contains (x, 0) ? md_interval_between (0, G_PI, false) : rising (angle_of, x))    \
  F (gamma, "gamma", 1, tgamma (x), gamma_over (x))                                                \
  F (factorial, "!", 1, tgamma (x + 1), gamma_over (md_interval_add (x, md_interval (1, 1))))

#define DEFINE(identifier, name, arity, at_point, over_interval)                                   \
  static double identifier##_at (double x, G_GNUC_UNUSED double y) { return at_point; }            \
  static MdInterval identifier##_across (MdInterval x, G_GNUC_UNUSED MdInterval y)                 \
  {                                                                                                \
    return over_interval;                                                                          \
  }

#define LIST(identifier, name, arity, at_point, over_interval)                                     \
  { name, arity, identifier##_at, identifier##_across },

FUNCTIONS (DEFINE)

static const MdRealFunction functions[] = { FUNCTIONS (LIST) };

const MdRealFunction *
md_real_function (const char *name, size_t arity)
{
  for (size_t i = 0; i < G_N_ELEMENTS (functions); i++)
    if (functions[i].arity == arity && strcmp (functions[i].name, name) == 0)
      return &functions[i];
  return NULL;
}
