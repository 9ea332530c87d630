/* Roots of equations, for the rest of the engine. */
#pragma once

#include "core/expr.h"

/* The distinct complex x at which the numerator of u, which is not 0, vanishes, the real ones
 * first and rising. Notes what must not be 0 for that to hold. Fails with MD_UNABLE if it cannot
 * list all. */
MdList md_roots (MdExpr u, MdExpr x);

/* The distinct real zeros of u from low to high inclusive, exact and rising. The ends may be
 * infinite. False if they cannot all be listed, or not placed among the ends and each other. */
bool md_real_zeros (MdList *zeros, MdExpr u, MdExpr x, MdExpr low, MdExpr high);
