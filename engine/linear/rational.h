/* Matrices of rational numbers, for which FLINT has modular algorithms. */
#pragma once

#include "linear/elimination.h"

bool md_is_rational_matrix (MdMatrix matrix);

MdExpr md_rational_determinant (MdMatrix square);
MdEchelon md_rational_row_reduce (MdMatrix matrix, size_t width);
MdMatrix md_rational_product (MdMatrix a, MdMatrix b);
/* det(x I - square) */
MdExpr md_rational_charpoly (MdMatrix square, MdExpr x);
