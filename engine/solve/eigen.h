/* What a matrix's eigenvalues make possible. */
#pragma once

#include "linear/elimination.h"

/* The principal power, for any finite exponent. */
MdExpr md_power_by_eigenvalues (MdMatrix square, MdExpr exponent);
