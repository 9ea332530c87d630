/* The special functions far from 0. */
#pragma once

#include "core/expr.h"

/* The form, whose argument `index` tends to inf (sign 1) or -inf, in terms of elementary functions
 * and of formal power series; NULL if that is not known. It serves only to be expanded. */
MdExpr md_asymptotic_form (MdExpr form, size_t index, int sign);
