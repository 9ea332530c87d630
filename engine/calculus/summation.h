/* Sums and products in closed form. */
#pragma once

#include "core/expr.h"

/* The sum or product of u for k from `first` to `last`, which may be infinite; NULL if unable. With
 * no bounds, a t(k) whose difference t(k + 1) - t(k), or quotient, is u. Conditions for convergence
 * are noted. */
MdExpr md_closed_sum (MdExpr u, MdExpr k, MdExpr first, MdExpr last);
MdExpr md_closed_product (MdExpr u, MdExpr k, MdExpr first, MdExpr last);
