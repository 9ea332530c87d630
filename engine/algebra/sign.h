/* What is known of an expression's sign. Each predicate is true only of what is certain. */
#pragma once

#include "core/function.h"

MdSigns md_signs (MdExpr u);
MdSigns md_negated_signs (MdSigns s);

static inline bool
md_is_real (MdExpr u)
{
  return (md_signs (u) & MD_NONREAL) == 0;
}

static inline bool
md_is_positive (MdExpr u)
{
  return md_signs (u) == MD_POSITIVE;
}

static inline bool
md_is_negative (MdExpr u)
{
  return md_signs (u) == MD_NEGATIVE;
}

static inline bool
md_is_nonnegative (MdExpr u)
{
  return (md_signs (u) & ~MD_NONNEGATIVE) == 0;
}

/* Whether every value of u has one of these signs; no if none has. It tries harder than md_signs.
 */
MdTruth md_has_signs (MdExpr u, MdSigns wanted);

/* Whether u is 0. For an expression with variables, "no" means that it is never 0. */
static inline MdTruth
md_is_zero (MdExpr u)
{
  return md_has_signs (u, MD_NULL);
}

/* For descriptors: a function that is real on the reals, one that also keeps the sign, and one
 * whose values are always real or always positive. */
MdSigns md_real_on_reals (MdArgs args);
MdSigns md_keeps_sign (MdArgs args);
MdSigns md_always_real (MdArgs args);
MdSigns md_always_positive (MdArgs args);
/* Positive on the reals; and real where its last argument is nonnegative. */
MdSigns md_positive_on_reals (MdArgs args);
MdSigns md_real_on_the_right (MdArgs args);
