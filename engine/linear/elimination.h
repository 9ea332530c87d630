/* Determinants, row reduction and linear systems, over any scalars. */
#pragma once

#include "core/expr.h"

/* A table of normal scalars on the arena, row by row. */
typedef struct
{
  size_t rows, columns;
  MdExpr *cells;
} MdMatrix;

#define MD_CELL(matrix, row, column) ((matrix).cells[(row) * (matrix).columns + (column)])

MdMatrix md_zero_matrix (size_t rows, size_t columns);
/* Fails with an error that names the function, unless u is a matrix of finite scalars. */
MdMatrix md_require_matrix (const char *function, MdExpr u);
MdMatrix md_require_square (const char *function, MdExpr u);
/* As a vector of rows. */
MdExpr md_matrix_value (MdMatrix matrix);

MdExpr md_determinant (MdMatrix square);

typedef struct
{
  size_t rank;
  size_t *pivots; /* the column of each row's leading 1 */
  MdExpr minor;   /* the reduction holds wherever this is not 0 */
} MdEchelon;

/* To reduced row echelon form, in place, with pivots in the first `width` columns only. */
MdEchelon md_row_reduce (MdMatrix matrix, size_t width);

/* A basis of vectors. It reduces the matrix, and notes the minor as a proviso. */
MdList md_null_space (MdMatrix matrix);

/* False if the matrix is singular. It notes the determinant as a proviso. */
bool md_invert (MdMatrix *inverse, MdMatrix square);

/* The rows [A | b] of A unknowns = b, for expressions that are to be 0. False unless linear. */
bool md_linear_system (MdMatrix *system, MdArgs equations, MdArgs unknowns);
/* The unknowns' values in a reduced system. A free unknown is its own value. */
MdList md_system_values (MdMatrix system, MdEchelon echelon, MdArgs unknowns);

/* Both of those at once, noting no proviso. False if the equations are not linear, or have no
 * solution for general values of their other variables. */
bool md_solve_linear (MdList *values, MdArgs equations, MdArgs unknowns);
