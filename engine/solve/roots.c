/* Roots of what factors into linear and quadratic polynomials. */
#include "solve/roots.h"

#include "algebra/arithmetic.h"
#include "algebra/polynomial.h"
#include "algebra/sign.h"
#include "algebra/terms.h"
#include "core/verdict.h"

/* Either square root will do, so square factors come out without an absolute value. */
static MdExpr
some_square_root (MdExpr u)
{
  MdExpr outside = MD_ONE;

  MD_EACH_FACTOR (factor, md_as_product (md_factor (u, MD_FACTOR_IF_SMALL)))
    if (md_is_even (md_exponent (factor)))
      outside = md_mul (outside,
                        md_factor_power (md_base (factor), md_div (md_exponent (factor), MD_TWO)));
  return md_mul (outside, md_sqrt (md_div (u, md_square (outside))));
}

static void
push_roots (MdList *roots, MdExpr polynomial, MdExpr x)
{
  MdTerms terms;

  if (!md_try_polynomial (&terms, polynomial, x)
      || md_number_compare (terms.items[0].degree, MD_TWO) > 0)
    md_fail (MD_UNABLE,
             _ ("Only equations that come down to linear and quadratic ones can be solved"));

  MdExpr a = md_terms_coefficient (terms, MD_TWO);
  MdExpr b = md_terms_coefficient (terms, MD_ONE);
  MdExpr c = md_terms_coefficient (terms, MD_ZERO);

  if (md_is_constant (terms.items[0].coefficient)
      && md_is_zero (terms.items[0].coefficient) != MD_NO)
    md_fail (MD_UNABLE, _ ("The leading coefficient cannot be told from 0"));
  md_note_nonzero (terms.items[0].coefficient);
  if (a == MD_ZERO)
    {
      md_push (roots, md_div (md_negate (c), b));
      return;
    }

  MdExpr discriminant = md_sub (md_square (b), md_product (MD_ARGS (MD_SMALL (4), a, c)));
  MdExpr root = md_is_zero (discriminant) == MD_YES ? MD_ZERO : some_square_root (discriminant);

  md_push (roots, md_div (md_sub (md_negate (b), root), md_mul (a, MD_TWO)));
  md_push (roots, md_div (md_sub (root, b), md_mul (a, MD_TWO)));
}

MdList
md_roots (MdExpr u, MdExpr x)
{
  MdList roots = { 0 };

  MD_EACH_FACTOR (factor, md_as_product (md_factor (md_numerator (u), MD_FACTOR_RATIONAL)))
    {
      MdExpr base = md_base (factor);

      /* x^2 + 1 is never 0 for real x, but has roots all the same. */
      if ((!md_contains (base, x) || md_head (base) == &md_exponential_function)
          && md_is_zero (factor) == MD_NO)
        continue;
      if (md_contains (base, x))
        push_roots (&roots, base, x);
      else if (md_is_constant (base))
        md_fail (MD_UNABLE, _ ("A constant factor cannot be told from 0"));
      else
        md_note_nonzero (base);
    }
  return roots;
}
