/* Arithmetic in which an operand is inf, -inf or undefined. No other scalar contains one of them.
 */
#pragma once

#include "core/expr.h"

static inline bool
md_is_finite (MdExpr u)
{
  return !md_has (u, MD_HAS_INFINITY);
}

MdExpr md_signed_infinity (int sign);
MdExpr md_add_infinite (MdExpr u, MdExpr v);
MdExpr md_mul_infinite (MdExpr u, MdExpr v);
MdExpr md_pow_infinite (MdExpr base, MdExpr exponent);
