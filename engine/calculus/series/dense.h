/* Power series as dense arrays of coefficients, from degree 0 up. Each result has n of them, where
 * n is at least 1; an operand may have fewer, and the rest are then 0. */
#pragma once

#include "core/expr.h"

MdList md_dense_zero (size_t n);
MdList md_dense_mul (MdList a, MdList b, size_t n);
/* With the given constant term, and one coefficient more than a. */
MdList md_dense_integral (MdList a, MdExpr constant);

/* In the rest, h has no constant term. */

/* (1 + h)^exponent, ln(1 + h) and e^h */
MdList md_dense_power (MdList h, MdExpr exponent, size_t n);
MdList md_dense_log (MdList h, size_t n);
MdList md_dense_exp (MdList h, size_t n);
/* a sin h + b cos h, or the same with sinh and cosh. */
MdList md_dense_sinusoid (MdList h, MdExpr a, MdExpr b, bool is_hyperbolic, size_t n);
MdList md_dense_compose (MdList outer, MdList h, size_t n);
/* The g for which h(g(t)) = t. The linear term of h is not 0. */
MdList md_dense_revert (MdList h, size_t n);
