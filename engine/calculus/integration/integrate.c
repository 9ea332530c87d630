/* Antiderivatives of polynomials, each checked by differentiating. */
#include "calculus/integration/integrate.h"

#include "algebra/arithmetic.h"
#include "algebra/terms.h"
#include "calculus/derivative.h"
#include "core/verdict.h"

MdExpr
md_antiderivative (MdExpr u, MdExpr x)
{
  MdTerms terms;

  if (!md_try_polynomial (&terms, u, x))
    return NULL;
  for (size_t i = 0; i < terms.count; i++)
    {
      terms.items[i].degree = md_add (terms.items[i].degree, MD_ONE);
      terms.items[i].coefficient = md_div (terms.items[i].coefficient, terms.items[i].degree);
    }

  MdExpr integral = md_terms_value (terms, x);
  if (md_sub (md_differentiate (integral, x), u) != MD_ZERO)
    return NULL;
  md_note_check (MD_CHECK_PROVED);
  return integral;
}
