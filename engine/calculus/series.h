/* Taylor, Laurent and Puiseux polynomials. */
#pragma once

#include "core/expr.h"

/* The terms of u through degree n in x - point, or in 1/x if the point is inf or -inf; NULL if
 * unable. */
MdExpr md_taylor (MdExpr u, MdExpr x, MdExpr point, long n);

/* The commands, on the values of their arguments. */
MdExpr md_apply_taylor (MdArgs args);
MdExpr md_apply_pade (MdArgs args);
