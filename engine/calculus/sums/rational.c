/* Sums of rational functions: Bernoulli polynomials for the polynomial part, and polygamma
 * functions for the partial fractions. Related polygammas cancel, or give cotangents and
 * logarithms. */
#include "calculus/sums/methods.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/special.h"
#include "algebra/terms.h"
#include "calculus/derivative.h"
#include "calculus/effort.h"
#include "calculus/sums/factorials.h"
#include "calculus/sums/hypergeometric.h"
#include "core/symbol.h"

#define LARGEST_GAUSS 12 /* denominator at which digamma is written with logarithms */
#define HIGHEST_DEGREE 5000

MdExpr
md_bernoulli_polynomial (long n, MdExpr x)
{
  MdList terms = { 0 };

  md_push (&terms, md_pow (x, MD_SMALL (n)));
  for (long j = 1; j <= n; j++)
    {
      MdExpr number
          = j == 1 ? md_negate (MD_HALF) : md_mul (MD_SMALL (-j), md_zeta (MD_SMALL (1 - j)));

      md_check_effort ();
      md_push (&terms, md_product (MD_ARGS (md_comb (MD_SMALL (n), MD_SMALL (j)), number,
                                            j < n ? md_pow (x, MD_SMALL (n - j)) : MD_ONE)));
    }
  return md_sum (md_list_args (terms));
}

/* The sum of k^(n - 1) below m is (B_n(m) - B_n(0))/n, and B_n(m + 1) = (-1)^n B_n(-m). */
static MdExpr
sum_polynomial (MdExpr u, MdExpr k, MdExpr last)
{
  MdTerms terms = md_terms_in (u, k);
  MdExpr total = MD_ZERO;

  for (size_t i = 0; i < terms.count; i++)
    {
      long n = md_require_count ("sum", terms.items[i].degree, 0, HIGHEST_DEGREE) + 1;
      MdExpr top
          = md_mul (md_bernoulli_polynomial (n, md_negate (k)), MD_SMALL (n % 2 == 0 ? 1 : -1));

      total = md_add (total, md_mul (md_sub (top, md_bernoulli_polynomial (n, MD_ZERO)),
                                     md_div (terms.items[i].coefficient, MD_SMALL (n))));
    }
  return md_substitute (total, k, last);
}

typedef struct
{
  MdExpr coefficient, shift; /* of coefficient/(k + shift)^power */
  long power;
} Fraction;

typedef struct
{
  size_t count;
  Fraction *items;
} Fractions;

/* Those at each pole are the Taylor coefficients there of u without that pole. */
static Fractions
fractions_of (MdExpr u, MdExpr k, MdExpr *polynomial)
{
  MdTerms above = md_terms_in (md_numerator (u), k);
  MdExpr lead = NULL;
  MdPowers poles = md_linear_factors (md_denominator (u), k, &lead);
  Fractions fractions = { 0 };

  *polynomial = md_terms_value (md_terms_divide (&above, md_terms_in (md_denominator (u), k)), k);
  for (size_t i = 0; i < poles.count; i++)
    {
      MdExpr shift = poles.items[i].base;
      MdExpr rest = md_div (md_terms_value (above, k), lead);
      long order = md_small_value (poles.items[i].exponent);

      for (size_t j = 0; j < poles.count; j++)
        if (j != i)
          rest = md_div (rest, md_pow (md_add (k, poles.items[j].base), poles.items[j].exponent));
      for (long d = 0; d < order && rest != MD_ZERO; d++)
        {
          md_check_effort ();
          MD_APPEND (&fractions,
                     (Fraction){ md_substitute (rest, k, md_negate (shift)), shift, order - d });
          rest = d + 1 < order ? md_div (md_differentiate (rest, k), MD_SMALL (d + 1)) : rest;
        }
    }
  return fractions;
}

MdList
md_simple_fractions (MdExpr u, MdExpr k, MdExpr *polynomial)
{
  Fractions fractions = fractions_of (u, k, polynomial);
  MdList terms = { 0 };

  for (size_t i = 0; i < fractions.count; i++)
    if (fractions.items[i].coefficient != MD_ZERO)
      md_push (&terms, md_div (fractions.items[i].coefficient,
                               md_pow (md_add (k, fractions.items[i].shift),
                                       MD_SMALL (fractions.items[i].power))));
  return terms;
}

/* Gauss's theorem, for 0 < z < 1. */
static MdExpr
digamma_of_fraction (MdExpr z)
{
  long q = md_small_value (md_number_denominator (z));
  MdExpr angle = md_mul (MD_PI, z);
  MdExpr value = md_sum (
      MD_ARGS (md_constant (&md_euler_gamma_function), md_ln (MD_TWO),
               md_ln (MD_SMALL (q % 2 == 0 ? 2 : 1)), md_ln (MD_SMALL (q % 2 == 0 ? q / 2 : q)),
               md_div (md_mul (md_right_angle (1), md_cos (angle)), md_sin (angle))));

  for (long j = 1; 2 * j < q; j++)
    {
      MdExpr chord = md_mul (MD_SMALL (4), md_square (md_sin (md_mul (MD_PI, md_fraction (j, q)))));

      value = md_sub (value, md_mul (md_cos (md_mul (angle, MD_SMALL (2 * j))),
                                     md_sub (md_ln (chord), md_ln (MD_SMALL (4)))));
    }
  return md_negate (value);
}

/* Hurwitz's zeta(s, z), the sum of 1/(k + z)^s; for s = 1, less the same infinite constant. */
static MdExpr
hurwitz (long s, MdExpr z)
{
  MdExpr q
      = md_is_number (z) && md_number_floor (z) == MD_ZERO ? md_number_denominator (z) : MD_ONE;

  if (s == 1 && md_is_small (q) && md_small_value (q) > 2 && md_small_value (q) <= LARGEST_GAUSS)
    return md_negate (digamma_of_fraction (z));
  if (s == 2 && q == MD_SMALL (4))
    return md_add (md_square (MD_PI), md_mul (md_constant (&md_catalan_function),
                                              md_sub (MD_SMALL (16), md_mul (MD_SMALL (32), z))));
  return md_div (md_polygamma (z, MD_SMALL (s - 1)),
                 md_mul (md_factorial (MD_SMALL (s - 1)), MD_SMALL (s % 2 == 0 ? 1 : -1)));
}

/* zeta(s, z) - zeta(s, base), where the two differ by a shift. */
static MdExpr
gap (long s, MdExpr z, MdExpr base)
{
  long steps = md_small_value (md_sub (base, z));
  MdList terms = { 0 };

  for (long j = 0; j < labs (steps); j++)
    md_push (&terms, md_div (MD_SMALL (steps > 0 ? 1 : -1),
                             md_pow (md_add (steps > 0 ? z : base, MD_SMALL (j)), MD_SMALL (s))));
  return md_sum (md_list_args (terms));
}

/* The sum of 1/(k + z)^s over all integers k. */
static MdExpr
bilateral (long s, MdExpr z)
{
  MdExpr y = md_fresh_symbol ();
  MdExpr u = md_div (MD_PI, md_tan (md_mul (MD_PI, y)));

  for (long d = 1; d < s; d++)
    u = md_div (md_differentiate (u, y), MD_SMALL (-d));
  return md_substitute (u, y, z);
}

/* zeta(s, z), by way of an argument that has been met before, if one is related to z. */
static MdExpr
related_hurwitz (MdList *met, long s, MdExpr z, bool may_reflect)
{
  MdExpr base = md_is_number (z) && !md_is_integer (z) && md_is_shift (md_number_floor (z))
                    ? md_sub (z, md_number_floor (z))
                    : z;

  for (size_t i = 0; i < met->count; i++)
    {
      MdExpr known = met->items[i];
      MdExpr mirror = md_sub (MD_ONE, known);

      if (md_is_shift (md_sub (z, known)))
        return md_add (gap (s, z, known), hurwitz (s, known));
      if (may_reflect && !md_is_integer (z) && md_is_shift (md_sub (z, mirror)))
        return md_sum (MD_ARGS (gap (s, z, mirror), bilateral (s, mirror),
                                md_mul (hurwitz (s, known), MD_SMALL (s % 2 == 0 ? -1 : 1))));
    }
  md_push (met, base);
  return md_add (gap (s, z, base), hurwitz (s, base));
}

MdExpr
md_sum_rational (MdExpr u, MdExpr k, MdExpr last)
{
  MdExpr polynomial = NULL;
  Fractions fractions = fractions_of (u, k, &polynomial);
  MdExpr total = polynomial != MD_ZERO ? sum_polynomial (polynomial, k, last) : MD_ZERO;
  MdList met = { 0 };

  for (size_t i = 0; i < fractions.count; i++)
    {
      Fraction f = fractions.items[i];

      /* 1/(n - k) is summed from the other end, away from the poles. */
      if (md_is_finite (last) && !md_is_constant (f.shift) && md_looks_negative (f.shift)
          && !md_has (f.shift, MD_HAS_I))
        f = (Fraction){ f.power % 2 == 0 ? f.coefficient : md_negate (f.coefficient),
                        md_negate (md_add (f.shift, last)), f.power };

      MdExpr part = related_hurwitz (&met, f.power, f.shift,
                                     md_is_constant (f.shift) || !md_is_finite (last));
      if (md_is_finite (last))
        part = md_sub (
            part, related_hurwitz (&met, f.power, md_sum (MD_ARGS (f.shift, last, MD_ONE)), false));
      total = md_add (total, md_mul (f.coefficient, part));
    }
  return md_is_finite (total) ? total : NULL;
}
