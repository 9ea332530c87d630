/* Differentiation. */
#pragma once

#include "core/function.h"

MdExpr md_differentiate (MdExpr u, MdExpr x);

extern const MdFunction md_dif_function, md_partial_function;

/* The derivative of an arbitrary function with respect to the arguments in those places, from 1. */
MdExpr md_partial_form (MdExpr call, MdArgs places);
