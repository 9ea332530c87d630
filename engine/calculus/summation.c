/* Sums and products in closed form. */
#include "calculus/summation.h"

#include "algebra/arithmetic.h"

MdExpr
md_closed_sum (MdExpr u, MdExpr k, MdExpr first, MdExpr last)
{
  return md_contains (u, k) || first == NULL ? NULL
                                             : md_mul (u, md_add (md_sub (last, first), MD_ONE));
}

MdExpr
md_closed_product (MdExpr u, MdExpr k, MdExpr first, MdExpr last)
{
  return md_contains (u, k) || first == NULL ? NULL
                                             : md_pow (u, md_add (md_sub (last, first), MD_ONE));
}
