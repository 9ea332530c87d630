/* Sums over the roots of a polynomial. */
#pragma once

#include "core/function.h"

extern const MdFunction md_root_sum_function;

/* The sum of u over the roots t of p, each as often as it is a root. */
MdExpr md_root_sum (MdExpr p, MdExpr t, MdExpr u);

MdExpr md_differentiate_root_sum (MdExpr form, MdExpr x);
