/* The bridge to FLINT's rational matrices. */
#include "linear/rational.h"

#include "algebra/arithmetic.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>

bool
md_is_rational_matrix (MdMatrix matrix)
{
  for (size_t i = 0; i < matrix.rows * matrix.columns; i++)
    if (!md_is_number (matrix.cells[i]))
      return false;
  return true;
}

static void
import (fmpq_mat_t to, MdMatrix from)
{
  fmpq_mat_init (to, (slong)from.rows, (slong)from.columns);
  for (size_t i = 0; i < from.rows; i++)
    for (size_t j = 0; j < from.columns; j++)
      fmpq_set (fmpq_mat_entry (to, (slong)i, (slong)j), md_fmpq (MD_CELL (from, i, j)));
}

/* Clears `from`. */
static void export(MdMatrix to, fmpq_mat_t from)
{
  for (size_t i = 0; i < to.rows; i++)
    for (size_t j = 0; j < to.columns; j++)
      MD_CELL (to, i, j) = md_from_fmpq (fmpq_mat_entry (from, (slong)i, (slong)j));
  fmpq_mat_clear (from);
}

MdExpr
md_rational_determinant (MdMatrix square)
{
  fmpq_mat_t matrix;
  fmpq_t determinant;

  import (matrix, square);
  fmpq_init (determinant);
  fmpq_mat_det (determinant, matrix);

  MdExpr value = md_from_fmpq (determinant);
  fmpq_clear (determinant);
  fmpq_mat_clear (matrix);
  return value;
}

/* FLINT goes on past `width`. It finds a pivot there only if the system has no solution. */
MdEchelon
md_rational_row_reduce (MdMatrix matrix, size_t width)
{
  MdEchelon echelon = { 0, md_new (size_t, matrix.rows), MD_ONE };
  fmpq_mat_t reduced;

  import (reduced, matrix);
  fmpq_mat_rref (reduced, reduced);
  export(matrix, reduced);
  for (size_t j = 0; j < width && echelon.rank < matrix.rows; j++)
    if (MD_CELL (matrix, echelon.rank, j) != MD_ZERO)
      echelon.pivots[echelon.rank++] = j;
  return echelon;
}

MdMatrix
md_rational_product (MdMatrix a, MdMatrix b)
{
  MdMatrix result = md_zero_matrix (a.rows, b.columns);
  fmpq_mat_t left;
  fmpq_mat_t right;
  fmpq_mat_t product;

  import (left, a);
  import (right, b);
  import (product, result);
  fmpq_mat_mul (product, left, right);
  export(result, product);
  fmpq_mat_clear (left);
  fmpq_mat_clear (right);
  return result;
}

MdExpr
md_rational_charpoly (MdMatrix square, MdExpr x)
{
  MdList terms = { 0 };
  fmpq_mat_t matrix;
  fmpq_poly_t polynomial;
  fmpq_t coefficient;

  import (matrix, square);
  fmpq_poly_init (polynomial);
  fmpq_init (coefficient);
  fmpq_mat_charpoly (polynomial, matrix);
  for (slong k = 0; k < polynomial->length; k++)
    {
      fmpq_poly_get_coeff_fmpq (coefficient, polynomial, k);
      md_push (&terms, md_mul (md_from_fmpq (coefficient), md_integer_power (x, md_integer (k))));
    }
  fmpq_clear (coefficient);
  fmpq_poly_clear (polynomial);
  fmpq_mat_clear (matrix);
  return md_sum (md_list_args (terms));
}
