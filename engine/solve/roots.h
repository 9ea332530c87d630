/* Roots of equations. */
#pragma once

#include "core/expr.h"

/* Candidates for the x at which u, which is not 0, vanishes: no root is missing, but one may make u
 * undefined. Notes what must not be 0 for that to hold. Fails with MD_UNABLE if it cannot find all.
 */
MdList md_roots (MdExpr u, MdExpr x);
