/* Division of polynomials, and what follows from it. */
#pragma once

#include "core/expr.h"

/* u and v are polynomials in the kernel x, and v is not 0. */
MdExpr md_quotient (MdExpr u, MdExpr v, MdExpr x);
MdExpr md_remainder (MdExpr u, MdExpr v, MdExpr x);
MdExpr md_resultant (MdExpr u, MdExpr v, MdExpr x);

/* Of polynomials in all their kernels, with a positive lead. */
MdExpr md_poly_gcd (MdExpr u, MdExpr v);
