/* How far out the real roots of an expression can lie. */
#pragma once

#include "core/expr.h"

/* Gives each end that is NULL a number, from which outward u is proved to keep one sign or not to
 * be real. False, with the ends unchanged, if one cannot be found. */
bool md_find_reach (MdExpr u, MdExpr x, MdExpr *low, MdExpr *high);
