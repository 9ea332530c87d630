/* What needs the expanded form: gcds, factoring and multiplying out. */
#pragma once

#include "core/expr.h"

typedef struct
{
  MdExpr divisor;
  MdExpr first, second; /* the cofactors */
} MdGcd;

/* For primitive sums. False if they are coprime. */
bool md_find_gcd (MdGcd *gcd, MdExpr u, MdExpr v);

/* u has integer coefficients and no negative exponent. */
MdExpr md_expand_polynomial (MdExpr u);

/* The terms of u multiplied out, most main first. Each keeps the denominator of its term of u. */
MdList md_monomials (MdExpr u);

/* A bound on the number of terms that multiplying out gives. */
double md_expanded_terms (MdExpr u);

/* The product of the degrees of the roots in u: 1 if it has none. */
double md_root_degree (MdExpr u);

typedef enum
{
  MD_FACTOR_SQUAREFREE,
  MD_FACTOR_RATIONAL,
  MD_FACTOR_IF_SMALL, /* rational, for the sums that are quick to factor */
} MdFactoring;

/* u over a common denominator, with its sums factored and the factors expanded. */
MdExpr md_factor (MdExpr u, MdFactoring amount);

/* The sum of u's monomials. */
MdExpr md_multiply_out (MdExpr u);

/* Whether u - v is 0 as a ratio of polynomials, found by multiplying out. */
bool md_are_equal_ratios (MdExpr u, MdExpr v);
