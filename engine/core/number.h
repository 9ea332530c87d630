/* Exact rational numbers. */
#pragma once

#include "core/expr.h"
#include "core/libraries.h"

MdExpr md_integer (long n);
MdExpr md_fraction (long numerator, long denominator);
MdExpr md_from_fmpz (const fmpz_t n);
MdExpr md_from_fmpq (const fmpq_t q);
/* Reads unsigned decimal notation, such as 1.5e-3. */
MdExpr md_from_digits (const char *text);

#define MD_HALF md_fraction (1, 2)

typedef struct
{
  fmpq value;
  __mpz_struct big[2];
} MdNumberView;

const fmpq *md_view (MdNumberView *view, MdExpr number);

/* Read-only FLINT views of a number, valid to the end of the enclosing block. */
#define md_fmpq(number) md_view (&(MdNumberView){ .value = { 0, 1 } }, number)
#define md_fmpz(integer) fmpq_numref (md_fmpq (integer))

/* These three accept any expression. */
bool md_is_integer (MdExpr u);
bool md_is_even (MdExpr u);
bool md_is_natural (MdExpr u);

int md_number_sign (MdExpr a);
int md_number_compare (MdExpr a, MdExpr b);
MdExpr md_number_add (MdExpr a, MdExpr b);
MdExpr md_number_mul (MdExpr a, MdExpr b);
MdExpr md_number_negate (MdExpr a);
MdExpr md_number_abs (MdExpr a);
MdExpr md_number_div (MdExpr a, MdExpr nonzero);
/* The exponent is an integer, and not negative if the base is 0. */
MdExpr md_number_pow (MdExpr base, MdExpr exponent);
/* The largest positive number of which both are integer multiples. */
MdExpr md_number_gcd (MdExpr a, MdExpr b);
MdExpr md_number_floor (MdExpr a);
MdExpr md_number_numerator (MdExpr a);
MdExpr md_number_denominator (MdExpr a);
/* The base-2 logarithm of the numerator times the denominator; 0 for zero. */
double md_number_bits (MdExpr a);
/* Infinite if it is too large. */
double md_number_to_double (MdExpr a);
/* An integer in decimal, on the arena. */
char *md_number_digits (MdExpr integer);
