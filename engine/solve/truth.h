/* Where expressions are defined, and whether conditions hold at a point. */
#pragma once

#include "core/function.h"

/* The sign of u where the variables have these values, which are constants: 0 if it is undefined
 * there, and several bits if it cannot be told. What agrees with 0 to a thousand bits counts as 0.
 */
MdSigns md_sign_at (MdExpr u, MdArgs variables, MdArgs values);
/* The sign of a - b, which may have variables. */
MdSigns md_sign_of_difference (MdExpr a, MdExpr b);

/* True, false, or what it still asks of other variables. Lowers *check unless it was proved. */
MdExpr md_condition_at (MdExpr condition, MdArgs variables, MdArgs values, MdCheck *check);

typedef enum
{
  MD_GUARD_DEFINED,
  MD_GUARD_REAL,  /* every part is real */
  MD_GUARD_ORDER, /* and a power's base is not negative either, unless its exponent is a number */
} MdGuarding;

/* Adds what the variables must satisfy for u to be as asked, innermost first. Each is a relation
 * whose right side is 0. */
void md_collect_guards (MdList *guards, MdExpr u, MdArgs variables, MdGuarding guarding);

bool md_contains_any (MdExpr u, MdArgs variables);
/* Takes back the divisors noted from number `first` on that have an unknown in them, and gives
 * them. */
MdList md_take_divisors (size_t first, MdArgs unknowns);

/* A real ball that holds all from one constant to another. */
void md_ball_between (acb_t ball, MdExpr low, MdExpr high, slong precision);
/* A rational number that agrees with the real part of a constant to about that many bits. */
MdExpr md_rational_near (MdExpr u, slong precision);
/* The short fraction that a real constant agrees with to a thousand bits, or else u itself. */
MdExpr md_guess_fraction (MdExpr u);
/* The number with the smallest denominator from one number to another. */
MdExpr md_simplest_between (MdExpr low, MdExpr high);
