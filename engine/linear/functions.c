/* The functions of the language that take matrices. */
#include "linear/functions.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "core/symbol.h"
#include "core/verdict.h"
#include "linear/matrix.h"
#include "linear/rational.h"

#define LARGEST_SIZE 100000

MdMatrix
md_less_diagonal (MdMatrix square, MdExpr u)
{
  MdMatrix result = md_zero_matrix (square.rows, square.columns);

  for (size_t i = 0; i < square.rows; i++)
    for (size_t j = 0; j < square.columns; j++)
      MD_CELL (result, i, j) = md_sub (MD_CELL (square, i, j), i == j ? u : MD_ZERO);
  return result;
}

MdExpr
md_characteristic_polynomial (MdMatrix square, MdExpr x)
{
  if (md_is_rational_matrix (square))
    return md_scale (md_rational_charpoly (square, x), MD_SMALL (square.rows % 2 == 0 ? 1 : -1));
  return md_determinant (md_less_diagonal (square, x));
}

static MdExpr
determinant (MdExpr u)
{
  return md_determinant (md_require_square ("det", u));
}

static MdExpr
trace (MdExpr u)
{
  MdMatrix square = md_require_square ("trace", u);
  MdList diagonal = { 0 };

  for (size_t i = 0; i < square.rows; i++)
    md_push (&diagonal, MD_CELL (square, i, i));
  return md_sum (md_list_args (diagonal));
}

static MdExpr
rank (MdExpr u)
{
  MdMatrix matrix = md_require_matrix ("rank", u);
  MdEchelon echelon = md_row_reduce (matrix, matrix.columns);

  md_note_nonzero (echelon.minor);
  return md_integer ((long)echelon.rank);
}

/* A vector on the right is a column. */
static MdMatrix
augment (MdMatrix left, MdExpr u)
{
  MdMatrix right = md_require_matrix ("row_reduce",
                                      md_is_vector (u) && !md_is_matrix (u) ? md_transpose (u) : u);
  MdMatrix both = md_zero_matrix (left.rows, left.columns + right.columns);

  if (right.rows != left.rows)
    md_fail (MD_ERROR,
             _ ("row_reduce needs as many rows on the right as on the left, not %zu and %zu"),
             right.rows, left.rows);
  for (size_t i = 0; i < both.rows; i++)
    for (size_t j = 0; j < both.columns; j++)
      MD_CELL (both, i, j)
          = j < left.columns ? MD_CELL (left, i, j) : MD_CELL (right, i, j - left.columns);
  return both;
}

static MdExpr
row_reduce (MdArgs args)
{
  MdMatrix matrix = md_require_matrix ("row_reduce", args.items[0]);

  if (args.count > 1)
    matrix = augment (matrix, args.items[1]);
  md_note_nonzero (md_row_reduce (matrix, matrix.columns).minor);
  return md_matrix_value (matrix);
}

static MdExpr
null_space (MdExpr u)
{
  return md_vector (md_list_args (md_null_space (md_require_matrix ("null_space", u))));
}

static MdExpr
charpoly (MdArgs args)
{
  MdExpr x = args.count > 1 ? md_require_variable ("charpoly", args.items[1]) : md_symbol ("x");

  if (md_contains (args.items[0], x))
    md_fail (MD_ERROR,
             _ ("charpoly needs a variable that is not in the matrix, as its second argument"));
  MdExpr polynomial
      = md_characteristic_polynomial (md_require_square ("charpoly", args.items[0]), x);
  return md_apply (md_function_find ("expand"), MD_ARGS (polynomial, x));
}

static MdExpr
identity_matrix (MdExpr size)
{
  return md_identity_matrix ((size_t)md_require_count ("identity_matrix", size, 1, LARGEST_SIZE));
}

static MdExpr
minor (MdMatrix rows, size_t j, size_t k)
{
  return md_sub (md_mul (MD_CELL (rows, 0, j), MD_CELL (rows, 1, k)),
                 md_mul (MD_CELL (rows, 0, k), MD_CELL (rows, 1, j)));
}

static MdExpr
cross (MdArgs args)
{
  MdExpr both = md_vector (args);

  if (!md_is_matrix (both) || (args.items[0]->count != 2 && args.items[0]->count != 3))
    md_fail (MD_ERROR, _ ("cross needs two vectors of three elements, or two of two"));

  MdMatrix rows = md_require_matrix ("cross", both);
  return rows.columns == 2
             ? minor (rows, 0, 1)
             : md_vector (MD_ARGS (minor (rows, 1, 2), minor (rows, 2, 0), minor (rows, 0, 1)));
}

MD_FUNCTION (det) = {
  .manual = { "det", "m", N_ ("The determinant of a square matrix"), "det([1, 2; 3, 4])", "-2" },
  .unary = determinant,
};

MD_FUNCTION (trace) = {
  .manual
  = { "trace", "m", N_ ("The sum of the diagonal of a square matrix"), "trace([1, 2; 3, 4])", "5" },
  .unary = trace,
};

MD_FUNCTION (rank) = {
  .manual
  = { "rank", "m", N_ ("The number of independent rows of a matrix"), "rank([1, 2; 2, 4])", "1" },
  .flags = MD_DISCRETE,
  .unary = rank,
};

MD_FUNCTION (row_reduce) = {
  .manual
  = { "row_reduce", "m[, right]",
      N_ ("The reduced row echelon form of a matrix, with any further columns on its right"),
      "row_reduce([1, 2; 3, 4], [5, 11])", "[[1,0,1],[0,1,2]]" },
  .apply = row_reduce,
};

MD_FUNCTION (null_space) = {
  .manual = { "null_space", "m", N_ ("A basis of the vectors that a matrix takes to 0"),
              "null_space([1, 2; 2, 4])", "[[-2,1]]" },
  .unary = null_space,
};

MD_FUNCTION (charpoly) = {
  .manual = { "charpoly", "m[, x]",
              N_ ("The characteristic polynomial: the determinant of m less x times the identity"),
              "charpoly([1, 2; 3, 4], x)", "x^2-5*x-2" },
  .variable = 2,
  .apply = charpoly,
};

MD_FUNCTION (identity_matrix) = {
  .manual
  = { "identity_matrix", "n", N_ ("The n by n matrix with 1 on its diagonal and 0 elsewhere"),
      "identity_matrix(2)", "[[1,0],[0,1]]" },
  .unary = identity_matrix,
};

MD_FUNCTION (cross) = {
  .manual = { "cross", "u, v", N_ ("The cross product of two vectors"),
              "cross([1, 0, 0], [0, 1, 0])", "[0,0,1]" },
  .apply = cross,
};
