/* Factorials and the gamma function. The factorial is the kernel, as in Derive. */
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/sign.h"
#include "core/heap.h"

#include <math.h>

static MdExpr
natural_factorial (MdExpr n)
{
  double size = md_number_to_double (n);
  fmpz_t value;

  md_heap_expect (size * log2 (size / G_E + 1) / 8);
  fmpz_init (value);
  fmpz_fac_ui (value, (ulong)md_small_value (n));

  MdExpr u = md_from_fmpz (value);
  fmpz_clear (value);
  return u;
}

/* (n - 1/2)! = (2n)! sqrt(pi)/(4^n n!), and (-n - 1/2)! = (-4)^n n! sqrt(pi)/(2n)! */
static MdExpr
half_integer_factorial (MdExpr u)
{
  MdExpr n = md_add (u, MD_HALF);
  MdExpr size = md_number_abs (n);
  MdExpr ratio = md_div (natural_factorial (md_mul (size, MD_TWO)),
                         md_mul (md_pow (MD_SMALL (4), size), natural_factorial (size)));

  return md_mul (md_sqrt (MD_PI),
                 md_number_sign (n) >= 0 ? ratio : md_div (md_pow (MD_MINUS_ONE, size), ratio));
}

static MdExpr
factorial (MdExpr u)
{
  if (md_is_integer (u))
    return md_is_natural (u) ? natural_factorial (u) : MD_UNDEFINED;
  if (md_is_integer (md_mul (u, MD_TWO)))
    return half_integer_factorial (u);
  return md_kernel (&md_factorial_function, u);
}

static MdExpr
gamma_function (MdExpr u)
{
  return factorial (md_sub (u, MD_ONE));
}

static void
enclose_factorial (acb_t value, const acb_t z, slong precision)
{
  acb_add_ui (value, z, 1, precision);
  acb_gamma (value, value, precision);
}

static MdExpr
factorial_at_infinity (int sign)
{
  return sign > 0 ? MD_INFINITY : MD_UNDEFINED;
}

MD_FUNCTION (factorial) = {
  .manual.name = "!",
  .token = MD_FACTORIAL,
  .flags = MD_SCALAR,
  .unary = factorial,
  .at_infinity = factorial_at_infinity,
  .signs = md_real_on_reals,
  .enclose = enclose_factorial,
};

MD_FUNCTION (gamma) = {
  .manual = { "gamma", "z", N_ ("The gamma function, (z - 1)!"), "gamma(1/2)", "sqrt(pi)" },
  .flags = MD_SCALAR,
  .unary = gamma_function,
  .at_infinity = factorial_at_infinity,
};
