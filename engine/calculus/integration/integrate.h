/* Antiderivatives. */
#pragma once

#include "core/expr.h"

/* An antiderivative of the finite scalar u, or NULL if none is found. It has been checked by
 * differentiating, and the check is noted. It holds on each interval where u is real and
 * continuous, but may jump where a part of it, such as tan(x/2) or sign(x), does. */
MdExpr md_antiderivative (MdExpr u, MdExpr x);
