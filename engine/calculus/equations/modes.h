/* The real solutions that the roots of a characteristic polynomial stand for. */
#pragma once

#include "core/expr.h"

/* The root `rate`, or the pair rate ± i frequency. */
typedef struct
{
  MdExpr rate, frequency;
  long multiplicity;
} MdNormalMode;

typedef struct
{
  size_t count;
  MdNormalMode *items;
} MdNormalModes;

/* False if the roots of the polynomial cannot be found. Notes what keeps them distinct. */
bool md_find_modes (MdNormalModes *modes, MdExpr polynomial, MdExpr s);

/* The function of t whose Laplace transform is the proper rational function u, or NULL. */
MdExpr md_invert_rational (MdExpr u, MdExpr s, MdExpr t);
