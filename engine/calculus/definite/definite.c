/* Definite integrals of polynomials. */
#include "calculus/definite/definite.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/infinity.h"
#include "algebra/terms.h"
#include "calculus/integration/integrate.h"

MdExpr
md_definite_integral (MdExpr u, MdExpr x, MdExpr a, MdExpr b)
{
  MdTerms terms;
  MdExpr integral = md_is_finite (a) && md_is_finite (b) && md_try_polynomial (&terms, u, x)
                        ? md_antiderivative (u, x)
                        : NULL;

  return integral != NULL ? md_sub (md_substitute (integral, x, b), md_substitute (integral, x, a))
                          : NULL;
}
