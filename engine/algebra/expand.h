/* Partial fractions. */
#pragma once

#include "core/expr.h"

/* Terms that add up to u: powers of the variable x, and fractions x^j c/p^k with p irreducible over
 * the rationals and j below its degree. Fails with MD_UNABLE if the factors cannot be separated. */
MdList md_partial_fractions (MdExpr u, MdExpr x);
