/* An expression as a sparse polynomial in one kernel. Degrees are rational and may be negative;
 * coefficients are expressions, which stay factored. */
#pragma once

#include "core/expr.h"

typedef struct
{
  MdExpr degree, coefficient;
} MdTerm;

/* By falling degree, with no zero coefficient. */
typedef struct
{
  size_t count;
  MdTerm *items;
} MdTerms;

/* False if x is inside another kernel of u, or in a sum that u divides by. */
bool md_try_terms (MdTerms *terms, MdExpr u, MdExpr x);
/* For when that is known not to be so. */
MdTerms md_terms_in (MdExpr u, MdExpr x);
/* False also if a degree is not a natural number. */
bool md_try_polynomial (MdTerms *terms, MdExpr u, MdExpr x);
MdExpr md_terms_value (MdTerms terms, MdExpr x);

MdTerms md_monomial (MdExpr coefficient, MdExpr degree);
MdExpr md_terms_coefficient (MdTerms terms, MdExpr degree);
MdTerms md_terms_add (MdTerms a, MdTerms b);
MdTerms md_terms_mul (MdTerms a, MdTerms b);
/* Gives the quotient, and leaves the remainder in *dividend. */
MdTerms md_terms_divide (MdTerms *dividend, MdTerms divisor);
/* False if a and the modulus have a common factor. */
bool md_terms_invert (MdTerms *inverse, MdTerms a, MdTerms modulus);

/* The degree of u in its main kernel: the numerator's less the denominator's. */
MdExpr md_main_degree (MdExpr u);
