/* Default simplification. Every function here takes normal scalars and gives a normal scalar, equal
 * to what was asked wherever that is defined. */
#pragma once

#include "core/function.h"
#include "core/number.h"

MdExpr md_add (MdExpr u, MdExpr v);
MdExpr md_sub (MdExpr u, MdExpr v);
MdExpr md_negate (MdExpr u);
MdExpr md_mul (MdExpr u, MdExpr v);
MdExpr md_div (MdExpr u, MdExpr v);
MdExpr md_pow (MdExpr base, MdExpr exponent);
MdExpr md_sum (MdArgs terms);
MdExpr md_product (MdArgs factors);

/* u times a number, distributed over its terms. */
MdExpr md_scale (MdExpr u, MdExpr number);
MdExpr md_integer_power (MdExpr base, MdExpr exponent);
/* A factor of a normal product, from its base and rational exponent. */
MdExpr md_factor_power (MdExpr base, MdExpr exponent);

static inline MdExpr
md_square (MdExpr u)
{
  return md_integer_power (u, MD_TWO);
}

static inline MdExpr
md_reciprocal (MdExpr u)
{
  return md_div (MD_ONE, u);
}

static inline MdExpr
md_sqrt (MdExpr u)
{
  return md_pow (u, MD_HALF);
}

static inline MdExpr
md_exp (MdExpr u)
{
  return md_pow (MD_E, u);
}

#define MD_I md_join_power (md_form (&md_radical_function, MD_ARGS (MD_MINUS_ONE)), MD_HALF)

/* u over a common denominator, with every sum in it primitive. The result can be -1 times a sum,
 * which is not normal, but which md_mul and md_div accept. */
MdExpr md_as_product (MdExpr u);
MdExpr md_numerator (MdExpr u);
MdExpr md_denominator (MdExpr u);

/* Whether the leading coefficient is negative: true of exactly one of u and -u, unless u is 0. */
bool md_looks_negative (MdExpr u);

/* The one spelling of u's value that function arguments get, so that equal kernels are identical.
 */
MdExpr md_tidy (MdExpr u);

/* Whether some power of the kernel is something simpler, as for a root, or (-1)^n. */
bool md_has_reducible_powers (MdExpr kernel);

/* The form function(u), with u tidied. */
MdExpr md_kernel (const MdFunction *function, MdExpr u);
