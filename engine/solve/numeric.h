/* Real roots in decimals. */
#pragma once

#include "core/expr.h"

/* Every root of u between two real constants, rising and correctly rounded. The vector `parts`
 * must be defined and real there too. Fails with MD_UNABLE where it cannot tell. */
MdList md_numeric_roots (MdExpr u, MdExpr parts, MdExpr x, MdExpr low, MdExpr high, long digits);
