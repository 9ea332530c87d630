/* What the command dif needs besides md_differentiate. */
#pragma once

#include "core/expr.h"

/* The derivative by the rules of a textbook, each recorded as a step. */
MdExpr md_differentiate_in_steps (MdExpr u, MdExpr x);

/* Derivative n, where n is an expression that stands for a natural number; NULL if unable. */
MdExpr md_general_derivative (MdExpr u, MdExpr x, MdExpr n);
