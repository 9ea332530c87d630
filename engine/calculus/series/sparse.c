/* Arithmetic on series with real degrees. Those whose degrees lie on a grid, as Taylor's, Laurent's
 * and Puiseux's do, are handed to the dense routines. */
#include "calculus/series/sparse.h"

#include "algebra/arithmetic.h"
#include "algebra/sign.h"
#include "calculus/effort.h"
#include "calculus/series/dense.h"

#define LEAST_DENSE 4 /* terms of a factor */
#define MOST_GAPS 8   /* places on a grid for each term that may be expected */

int
md_compare_degrees (MdExpr a, MdExpr b)
{
  if (md_is_number (a) && md_is_number (b))
    return md_number_compare (a, b);

  MdExpr difference = md_sub (a, b);
  if (md_has_signs (difference, MD_POSITIVE) == MD_YES)
    return 1;
  if (md_has_signs (difference, MD_NEGATIVE) == MD_YES)
    return -1;
  if (md_is_zero (difference) != MD_YES)
    md_fail (MD_UNABLE, _ ("The answer depends on an exponent whose sign is not known"));
  return 0;
}

/* NULL is above every degree. */
static bool
is_below (MdExpr a, MdExpr b)
{
  return a != NULL && (b == NULL || md_compare_degrees (a, b) < 0);
}

static MdExpr
lower (MdExpr a, MdExpr b)
{
  return is_below (a, b) ? a : b;
}

static MdExpr
raised (MdExpr a, MdExpr b)
{
  return a != NULL && b != NULL ? md_add (a, b) : NULL;
}

static MdExpr
valuation (MdSeries a)
{
  return a.terms.count > 0 ? a.terms.items[0].degree : a.order;
}

static void
append (MdSeries *a, MdExpr coefficient, MdExpr degree)
{
  if (coefficient != MD_ZERO)
    MD_APPEND (&a->terms, (MdTerm){ degree, coefficient });
}

MdSeries
md_series_term (MdExpr coefficient, MdExpr degree)
{
  MdSeries a = { 0 };

  append (&a, coefficient, degree);
  return a;
}

MdSeries
md_series_rest (MdSeries a)
{
  return (MdSeries){ { a.terms.count - 1, a.terms.items + 1 }, a.order };
}

MdSeries
md_series_cut (MdSeries a, MdExpr order)
{
  a.order = lower (a.order, order);
  while (a.terms.count > 0 && !is_below (a.terms.items[a.terms.count - 1].degree, a.order))
    a.terms.count--;
  return a;
}

MdSeries
md_series_add (MdSeries a, MdSeries b)
{
  MdSeries sum = { .order = lower (a.order, b.order) };

  a = md_series_cut (a, sum.order);
  b = md_series_cut (b, sum.order);
  while (a.terms.count + b.terms.count > 0)
    {
      int side = a.terms.count == 0   ? 1
                 : b.terms.count == 0 ? -1
                                      : md_compare_degrees (valuation (a), valuation (b));

      append (&sum,
              md_add (side <= 0 ? a.terms.items[0].coefficient : MD_ZERO,
                      side >= 0 ? b.terms.items[0].coefficient : MD_ZERO),
              valuation (side <= 0 ? a : b));
      a = side <= 0 ? md_series_rest (a) : a;
      b = side >= 0 ? md_series_rest (b) : b;
    }
  return sum;
}

MdSeries
md_series_shift (MdSeries a, MdExpr coefficient, MdExpr degree)
{
  MdSeries shifted = { .order = raised (a.order, degree) };

  for (size_t i = 0; i < a.terms.count; i++)
    append (&shifted, md_mul (a.terms.items[i].coefficient, coefficient),
            md_add (a.terms.items[i].degree, degree));
  return shifted;
}

/* The largest step that divides `step` and each degree of a; NULL if one is not rational. */
static MdExpr
grid_step (MdSeries a, MdExpr step)
{
  for (size_t i = 0; i < a.terms.count && step != NULL; i++)
    step = md_is_number (a.terms.items[i].degree) ? md_number_gcd (step, a.terms.items[i].degree)
                                                  : NULL;
  return step;
}

/* The number of multiples of step below `order`, or 0 if they are not to be counted. */
static double
places (MdExpr order, MdExpr step)
{
  if (step == NULL || step == MD_ZERO || order == NULL || !md_is_number (order))
    return 0;
  return -md_number_to_double (md_number_floor (md_negate (md_div (order, step))));
}

MdList
md_series_coefficients (MdSeries a, MdExpr step, size_t n)
{
  MdList dense = md_dense_zero (n);

  for (size_t i = 0; i < a.terms.count; i++)
    {
      MdExpr place = md_div (a.terms.items[i].degree, step);

      if (md_number_compare (place, MD_SMALL (n)) < 0)
        dense.items[md_small_value (place)] = a.terms.items[i].coefficient;
    }
  return dense;
}

static MdSeries
from_dense (MdList dense, MdExpr step, MdExpr order)
{
  MdSeries a = { .order = order };

  for (size_t k = 0; k < dense.count; k++)
    append (&a, dense.items[k], md_mul (step, MD_SMALL (k)));
  return a;
}

static MdSeries
limited (MdSeries a, MdAccuracy accuracy)
{
  if (accuracy.span != NULL || a.terms.count <= accuracy.terms)
    return a;
  return md_series_cut (a, a.terms.items[accuracy.terms].degree);
}

static MdExpr
last_degree (MdSeries a)
{
  return a.terms.items[a.terms.count - 1].degree;
}

MdSeries
md_series_mul (MdSeries a, MdSeries b, MdAccuracy accuracy)
{
  MdExpr first = raised (valuation (a), valuation (b));
  MdSeries product
      = { .order = lower (raised (a.order, valuation (b)), raised (b.order, valuation (a))) };

  if (a.terms.count == 0 || b.terms.count == 0)
    return product;
  a = limited (md_series_shift (a, MD_ONE, md_negate (valuation (a))), accuracy);
  b = limited (md_series_shift (b, MD_ONE, md_negate (valuation (b))), accuracy);
  product.order = lower (a.order, b.order);
  if (accuracy.span != NULL && !is_below (md_add (last_degree (a), last_degree (b)), accuracy.span))
    product.order = lower (product.order, accuracy.span);

  MdExpr step = grid_step (a, grid_step (b, MD_ZERO));
  double n = places (product.order, step);

  if (MIN (a.terms.count, b.terms.count) >= LEAST_DENSE && n > 0
      && n <= MOST_GAPS * (double)(a.terms.count + b.terms.count))
    product = from_dense (md_dense_mul (md_series_coefficients (a, step, (size_t)n),
                                        md_series_coefficients (b, step, (size_t)n), (size_t)n),
                          step, product.order);
  else
    for (size_t i = 0; i < a.terms.count; i++)
      {
        MdTerm term = a.terms.items[i];
        MdSeries wanted = md_series_cut (b, raised (product.order, md_negate (term.degree)));

        md_check_effort ();
        product = md_series_add (product, md_series_shift (wanted, term.coefficient, term.degree));
      }
  return md_series_shift (limited (product, accuracy), MD_ONE, first);
}

/* The function's own series, with the powers of h put in one by one. */
static MdSeries
apply_by_powers (MdList outer, MdSeries h, MdExpr order, MdAccuracy accuracy)
{
  MdSeries total = { .order = order };
  MdSeries power = md_series_term (MD_ONE, MD_ZERO);

  for (size_t k = 0; k < outer.count && is_below (valuation (power), total.order); k++)
    {
      if (outer.items[k] != MD_ZERO)
        total = md_series_add (total, md_series_shift (power, outer.items[k], MD_ZERO));
      power = md_series_mul (md_series_cut (power, order), h, accuracy);
    }
  return md_series_cut (total, valuation (power));
}

MdSeries
md_series_apply (MdDenseFunction function, const void *data, MdSeries h, MdAccuracy accuracy)
{
  MdList t = md_dense_zero (2);

  t.items[1] = MD_ONE;
  if (h.terms.count == 0)
    return from_dense (function (t, 1, data), MD_ONE, h.order);

  MdExpr least = valuation (h);
  MdExpr order = lower (h.order, accuracy.span != NULL ? md_add (least, accuracy.span)
                                                       : md_mul (least, MD_SMALL (accuracy.terms)));
  h = md_series_cut (h, order);

  MdExpr step = grid_step (h, MD_ZERO);
  double n = places (order, step);
  double powers = accuracy.span == NULL  ? (double)accuracy.terms
                  : md_is_number (least) ? places (order, least)
                                         : 0;

  if (n > 0
      && (accuracy.span != NULL ? n <= MOST_GAPS * powers * (double)h.terms.count
                                : n <= 2 * powers))
    return from_dense (function (md_series_coefficients (h, step, (size_t)n), (size_t)n, data),
                       step, order);
  while (accuracy.span != NULL && is_below (md_mul (least, md_integer ((long)powers)), order))
    {
      md_check_effort ();
      powers++;
    }
  return apply_by_powers (function (t, (size_t)powers, data), h, order, accuracy);
}
