/* Enclosing the value of an expression in a complex ball. */
#pragma once

#include "core/expr.h"
#include "core/libraries.h"

/* Values for variables. */
typedef struct MdPoint
{
  MdArgs variables;
  acb_srcptr values;
} MdPoint;

/* `u` is normal, and `at` may be NULL. The ball is not finite where u is undefined, or has a part
 * with no numeric value. */
void md_ball (acb_t value, MdExpr u, const MdPoint *at, slong precision);

/* Whether u is a constant all of whose parts have numeric values. */
bool md_is_numeric (MdExpr u);

/* The precision at which to give up on telling a constant from its neighbours. */
slong md_precision_limit (MdExpr u);
