/* Dense power series (Stoutemyer, section 3.1). FLINT does those whose coefficients are rational;
 * the others go by the recurrences that each function's differential equation gives. */
#include "calculus/series/dense.h"

#include "algebra/arithmetic.h"
#include "calculus/effort.h"

#include <flint/fmpq_poly.h>

MdList
md_dense_zero (size_t n)
{
  MdList zero = { n, md_new (MdExpr, n) };

  for (size_t k = 0; k < n; k++)
    zero.items[k] = MD_ZERO;
  return zero;
}

static MdExpr
at (MdList a, size_t k)
{
  return k < a.count ? a.items[k] : MD_ZERO;
}

static bool
is_rational (MdList a)
{
  for (size_t k = 0; k < a.count; k++)
    if (!md_is_number (a.items[k]))
      return false;
  return true;
}

/* Initialises `poly`. Over the least common denominator it is already in lowest terms. */
static void
import (fmpq_poly_t poly, MdList a)
{
  md_check_effort ();
  fmpq_poly_init2 (poly, (slong)a.count);
  for (size_t k = a.count; k-- > 0;)
    if (!fmpz_divisible (poly->den, fmpq_denref (md_fmpq (a.items[k]))))
      fmpz_lcm (poly->den, poly->den, fmpq_denref (md_fmpq (a.items[k])));
  for (size_t k = 0; k < a.count; k++)
    {
      const fmpq *q = md_fmpq (a.items[k]);

      fmpz_divexact (poly->coeffs + k, poly->den, fmpq_denref (q));
      fmpz_mul (poly->coeffs + k, poly->coeffs + k, fmpq_numref (q));
    }
  _fmpq_poly_set_length (poly, (slong)a.count);
  _fmpq_poly_normalise (poly);
}

/* Clears `poly`. */
static MdList
export_list (fmpq_poly_t poly, size_t n)
{
  MdList a = md_dense_zero (n);
  fmpq_t q;

  fmpq_init (q);
  for (size_t k = 0; k < n; k++)
    {
      fmpq_poly_get_coeff_fmpq (q, poly, (slong)k);
      a.items[k] = md_from_fmpq (q);
    }
  fmpq_clear (q);
  fmpq_poly_clear (poly);
  return a;
}

typedef void (*Unary) (fmpq_poly_t, const fmpq_poly_t, slong);
typedef void (*Binary) (fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t, slong);

/* function(constant + h) */
static MdList
by_flint (Unary function, long constant, MdList h, size_t n)
{
  fmpq_poly_t poly;

  import (poly, h);
  fmpq_poly_set_coeff_si (poly, 0, constant);
  function (poly, poly, (slong)n);
  return export_list (poly, n);
}

static MdList
by_flint_with (Binary function, MdList a, MdList b, size_t n)
{
  fmpq_poly_t p;
  fmpq_poly_t q;

  import (p, a);
  import (q, b);
  function (p, p, q, (slong)n);
  fmpq_poly_clear (q);
  return export_list (p, n);
}

/* The sum over j of (slope j + offset) a[j] b[k - j]. */
static MdExpr
convolve (MdList a, MdList b, size_t k, MdExpr slope, MdExpr offset)
{
  MdMark mark = md_mark ();
  MdList terms = { 0 };

  md_check_effort ();
  for (size_t j = 0; j <= k && j < a.count; j++)
    if (a.items[j] != MD_ZERO && at (b, k - j) != MD_ZERO)
      md_push (&terms, md_mul (md_mul (a.items[j], at (b, k - j)),
                               md_add (md_mul (slope, MD_SMALL (j)), offset)));
  return md_keep (mark, md_sum (md_list_args (terms)));
}

MdList
md_dense_mul (MdList a, MdList b, size_t n)
{
  if (is_rational (a) && is_rational (b))
    return by_flint_with (fmpq_poly_mullow, a, b, n);

  MdList product = md_dense_zero (n);
  for (size_t k = 0; k < n; k++)
    product.items[k] = convolve (a, b, k, MD_ZERO, MD_ONE);
  return product;
}

MdList
md_dense_integral (MdList a, MdExpr constant)
{
  MdList integral = md_dense_zero (a.count + 1);

  integral.items[0] = constant;
  for (size_t k = 1; k <= a.count; k++)
    integral.items[k] = md_div (a.items[k - 1], MD_SMALL (k));
  return integral;
}

static MdList
scaled (MdList a, MdExpr factor)
{
  for (size_t k = 0; k < a.count; k++)
    a.items[k] = md_mul (a.items[k], factor);
  return a;
}

/* (1 + h) g' = exponent h' g, which is J. C. P. Miller's recurrence. */
MdList
md_dense_power (MdList h, MdExpr exponent, size_t n)
{
  if (is_rational (h) && exponent == MD_MINUS_ONE)
    return by_flint (fmpq_poly_inv_series, 1, h, n);
  if (is_rational (h) && md_is_number (exponent))
    return md_dense_exp (scaled (md_dense_log (h, n), exponent), n);

  MdList g = md_dense_zero (n);
  g.items[0] = MD_ONE;
  for (size_t k = 1; k < n; k++)
    g.items[k] = convolve (h, g, k, md_div (md_add (exponent, MD_ONE), MD_SMALL (k)), MD_MINUS_ONE);
  return g;
}

/* (1 + h) g' = h' */
MdList
md_dense_log (MdList h, size_t n)
{
  if (is_rational (h))
    return by_flint (fmpq_poly_log_series, 1, h, n);

  MdList g = md_dense_zero (n);
  for (size_t k = 1; k < n; k++)
    g.items[k] = md_add (at (h, k), convolve (h, g, k, md_fraction (1, (long)k), MD_MINUS_ONE));
  return g;
}

/* g' = h' g */
MdList
md_dense_exp (MdList h, size_t n)
{
  if (is_rational (h))
    return by_flint (fmpq_poly_exp_series, 0, h, n);

  MdList g = md_dense_zero (n);
  g.items[0] = MD_ONE;
  for (size_t k = 1; k < n; k++)
    g.items[k] = convolve (h, g, k, md_fraction (1, (long)k), MD_ZERO);
  return g;
}

/* s' = h' c, and c' = -h' s or h' s */
MdList
md_dense_sinusoid (MdList h, MdExpr a, MdExpr b, bool is_hyperbolic, size_t n)
{
  MdList sine = md_dense_zero (n);
  MdList cosine = md_dense_zero (n);

  cosine.items[0] = MD_ONE;
  if (is_rational (h) && a != MD_ZERO)
    sine = by_flint (is_hyperbolic ? fmpq_poly_sinh_series : fmpq_poly_sin_series, 0, h, n);
  if (is_rational (h) && b != MD_ZERO)
    cosine = by_flint (is_hyperbolic ? fmpq_poly_cosh_series : fmpq_poly_cos_series, 0, h, n);
  for (size_t k = 1; k < n && !is_rational (h); k++)
    {
      sine.items[k] = convolve (h, cosine, k, md_fraction (1, (long)k), MD_ZERO);
      cosine.items[k]
          = convolve (h, sine, k, md_fraction (is_hyperbolic ? 1 : -1, (long)k), MD_ZERO);
    }
  for (size_t k = 0; k < n; k++)
    sine.items[k] = md_add (md_mul (a, sine.items[k]), md_mul (b, cosine.items[k]));
  return sine;
}

MdList
md_dense_compose (MdList outer, MdList h, size_t n)
{
  if (is_rational (outer) && is_rational (h))
    return by_flint_with (fmpq_poly_compose_series, outer, h, n);

  MdList total = md_dense_zero (n);
  MdList power = md_dense_zero (1);

  power.items[0] = MD_ONE;
  for (size_t j = 0; j < MIN (outer.count, n); j++)
    {
      if (j > 0)
        power = md_dense_mul (power, h, n);
      for (size_t k = j; k < power.count; k++)
        total.items[k] = md_add (total.items[k], md_mul (outer.items[j], power.items[k]));
    }
  return total;
}

/* Lagrange: k g[k] is coefficient k - 1 of (t/h)^k. */
MdList
md_dense_revert (MdList h, size_t n)
{
  if (is_rational (h) && n > 1)
    return by_flint (fmpq_poly_revert_series, 0, h, n);

  MdList g = md_dense_zero (n);
  MdList rest = md_dense_zero (n);

  for (size_t k = 1; k < n; k++)
    {
      MdExpr coefficient = md_dense_power (rest, md_integer (-(long)k), k).items[k - 1];

      g.items[k] = md_div (coefficient, md_mul (MD_SMALL (k), md_pow (at (h, 1), MD_SMALL (k))));
      rest.items[k] = md_div (at (h, k + 1), at (h, 1));
    }
  return g;
}
