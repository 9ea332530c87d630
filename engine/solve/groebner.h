/* Gröbner bases. */
#pragma once

#include "core/expr.h"

/* The reduced basis for the lexicographic order of these variables, smallest leading term last.
 * Any other kernels count as further variables after them. */
MdList md_groebner_basis (MdArgs polynomials, MdArgs variables);
