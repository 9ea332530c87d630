/* What eigenvalues are made from. */
#pragma once

#include "linear/elimination.h"

/* square - u I */
MdMatrix md_less_diagonal (MdMatrix square, MdExpr u);
/* det(square - x I) */
MdExpr md_characteristic_polynomial (MdMatrix square, MdExpr x);
