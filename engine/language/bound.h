/* The variable of a limit, a sum or an integral says nothing of the result. */
#pragma once

#include "core/expr.h"

/* Takes back the divisors, from note number `first` on, that have the variable in them. */
void md_forget_divisors_with (MdExpr variable, size_t first);
