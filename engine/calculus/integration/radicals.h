/* Products of roots of rational functions. */
#pragma once

#include "core/expr.h"

/* The least n for which h^n is rational in x, or 0 if there is no small one. */
long md_int_root_index (MdExpr h, MdExpr x);

/* h times the rational function that makes its nth power a polynomial with no nth power in it. */
MdExpr md_int_simplest_root (MdExpr h, long n, MdExpr x);
