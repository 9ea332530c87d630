/* Points at which an integrand is real, to check an antiderivative and to choose its branches. */
#pragma once

#include "core/function.h"

typedef struct
{
  MdList variables; /* x, and then the parameters */
  size_t count;
  const double **items;
} MdSamples;

/* They lie on both sides of 0, and between the real zeros of the polynomials in u. If u is real at
 * none, they are points where it is finite. */
MdSamples md_samples_find (MdExpr u, MdExpr x);

/* All the signs that v takes there; MD_COMPLEX if it has no value at any. */
MdSigns md_samples_signs (const MdSamples *samples, MdExpr v);

/* Whether the slope of f is u at each of them, to 15 digits. */
MdTruth md_samples_confirm (const MdSamples *samples, MdExpr f, MdExpr u);
