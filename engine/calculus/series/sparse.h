/* Series in a small positive t whose degrees are any real constants. Each knows how far it is
 * right, so cancellation costs order and never truth. */
#pragma once

#include "algebra/terms.h"

typedef struct
{
  MdTerms terms; /* by rising degree, unlike a polynomial's */
  MdExpr order;  /* what is left out is O(t^order); NULL if nothing is */
} MdSeries;

/* Where to cut a series: this far above its first degree or, if that is NULL, after so many terms.
 */
typedef struct
{
  MdExpr span;
  size_t terms;
} MdAccuracy;

/* Fails with MD_UNABLE if the order of two degrees is not known. */
int md_compare_degrees (MdExpr a, MdExpr b);

MdSeries md_series_term (MdExpr coefficient, MdExpr degree);
MdSeries md_series_add (MdSeries a, MdSeries b);
/* a times coefficient t^degree */
MdSeries md_series_shift (MdSeries a, MdExpr coefficient, MdExpr degree);
MdSeries md_series_mul (MdSeries a, MdSeries b, MdAccuracy accuracy);
/* All but the first term. */
MdSeries md_series_rest (MdSeries a);
/* The terms below that degree. */
MdSeries md_series_cut (MdSeries a, MdExpr order);

/* n dense coefficients of a function of the dense series h. */
typedef MdList (*MdDenseFunction) (MdList h, size_t n, const void *data);

/* That function of h, whose degrees and order are positive. */
MdSeries md_series_apply (MdDenseFunction function, const void *data, MdSeries h,
                          MdAccuracy accuracy);

/* The coefficients of the degrees 0, step, 2 step and so on, among which are all those of a. */
MdList md_series_coefficients (MdSeries a, MdExpr step, size_t n);
