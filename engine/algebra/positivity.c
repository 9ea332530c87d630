/* Signs of polynomials, by the discriminant or by Sturm's count of the roots in a range. */
#include "algebra/positivity.h"

#include "algebra/arithmetic.h"
#include "algebra/domain.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/polynomial.h"
#include "algebra/sign.h"
#include "algebra/terms.h"
#include "core/order.h"

#include <flint/fmpq_poly.h>

#define LARGEST_DEGREE 24
#define MOST_TERMS 40

static MdSigns
signs_of_quadratic (MdTerms terms)
{
  MdExpr a = terms.items[0].coefficient;
  MdSigns lead = md_signs (a);

  if (lead != MD_POSITIVE && lead != MD_NEGATIVE)
    return MD_REAL;

  MdSigns discriminant = md_signs (
      md_sub (md_square (md_terms_coefficient (terms, MD_ONE)),
              md_product (MD_ARGS (MD_SMALL (4), a, md_terms_coefficient (terms, MD_ZERO)))));
  return (discriminant & ~MD_NONPOSITIVE) != 0 ? MD_REAL : lead | (discriminant & MD_NULL);
}

/* a r + b, where r is a square root or an absolute value, has the sign of the larger term. */
static MdSigns
signs_by_squaring (MdExpr u)
{
  MdExpr first = md_lead_term (u);
  MdExpr rest = md_reductum (u);

  if (md_contains (rest, md_main_kernel (u))
      || md_compare_kernels (md_main_kernel (md_square (first)), md_main_kernel (u)) == 0)
    return MD_REAL;

  MdSigns excess = md_signs (md_sub (md_square (first), md_square (rest)));
  MdSigns larger = (excess & ~MD_NONNEGATIVE) == 0   ? md_signs (first)
                   : (excess & ~MD_NONPOSITIVE) == 0 ? md_signs (rest)
                                                     : MD_REAL;

  return larger | (excess & MD_NULL);
}

/* p(t) becomes p(origin + scale t). */
static void
change_variable (fmpq_poly_t p, MdExpr origin, MdExpr scale)
{
  fmpq_poly_t line;

  fmpq_poly_init (line);
  fmpq_poly_set_coeff_fmpq (line, 0, md_fmpq (origin));
  fmpq_poly_set_coeff_fmpq (line, 1, md_fmpq (scale));
  fmpq_poly_compose (p, p, line);
  fmpq_poly_clear (line);
}

/* The signs of p for t > 0. */
static MdSigns
signs_on_the_right (const fmpq_poly_t p)
{
  slong negative = 0;
  slong positive = 0;
  fmpz_poly_t q;

  fmpz_poly_init (q);
  fmpq_poly_get_numerator (q, p);
  while (fmpz_is_zero (q->coeffs))
    fmpz_poly_shift_right (q, q, 1);
  if (q->length <= 2 || !fmpz_poly_is_squarefree (q))
    positive = q->length > 2 || fmpz_sgn (q->coeffs) != fmpz_sgn (fmpz_poly_lead (q));
  else
    _fmpz_poly_num_real_roots_sturm (&negative, &positive, q->coeffs, q->length);

  MdSigns signs = positive > 0 ? MD_REAL : fmpz_sgn (q->coeffs) > 0 ? MD_POSITIVE : MD_NEGATIVE;
  fmpz_poly_clear (q);
  return signs;
}

static MdSigns
signs_at_origin (const fmpq_poly_t p, bool is_excluded)
{
  return !is_excluded && fmpz_is_zero (p->coeffs) ? MD_NULL : 0;
}

/* A change of variable takes the inside of the range to t > 0. */
static MdSigns
signs_in_range (fmpq_poly_t p, MdRange range)
{
  bool has_low = md_is_number (range.low.at);
  bool has_high = md_is_number (range.high.at);
  MdEnd start = has_low ? range.low : has_high ? range.high : (MdEnd){ MD_ZERO, false };
  MdExpr scale = !has_low ? MD_MINUS_ONE : has_high ? md_sub (range.high.at, start.at) : MD_ONE;

  if (scale == MD_ZERO)
    return MD_REAL;
  change_variable (p, start.at, scale);

  MdSigns signs = signs_at_origin (p, start.is_open);
  if (has_low && has_high)
    {
      fmpq_poly_reverse (p, p, p->length);
      change_variable (p, MD_ONE, MD_ONE);
      signs |= signs_at_origin (p, range.high.is_open);
    }
  else if (!has_low && !has_high)
    {
      signs |= signs_on_the_right (p);
      change_variable (p, MD_ZERO, MD_MINUS_ONE);
    }
  return signs | signs_on_the_right (p);
}

MdSigns
md_polynomial_signs (MdExpr u)
{
  MdExpr x = md_main_kernel (u);
  MdExpr degree = md_main_degree (u);
  MdTerms terms;

  if (md_has_reducible_powers (x))
    return md_size (u) <= MOST_TERMS ? signs_by_squaring (u) : MD_REAL;
  if (!md_is_small (degree) || md_small_value (degree) < 2
      || md_small_value (degree) > LARGEST_DEGREE || md_expanded_terms (u) > MOST_TERMS
      || !md_is_real (x) || !md_try_polynomial (&terms, u, x))
    return MD_REAL;
  for (size_t i = 0; i < terms.count; i++)
    if (!md_is_number (terms.items[i].coefficient))
      return degree == MD_TWO ? signs_of_quadratic (terms) : MD_REAL;

  fmpq_poly_t p;
  fmpq_poly_init (p);
  for (size_t i = 0; i < terms.count; i++)
    fmpq_poly_set_coeff_fmpq (p, md_small_value (terms.items[i].degree),
                              md_fmpq (terms.items[i].coefficient));

  MdSigns signs = signs_in_range (p, md_range (x));
  fmpq_poly_clear (p);
  return degree == MD_TWO ? signs & signs_of_quadratic (terms) : signs;
}
