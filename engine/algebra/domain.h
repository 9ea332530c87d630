/* The domains of variables. To assume something for a while:
 *
 *   size_t before = md_assumption_count ();
 *   md_assume (x, MD_POSITIVE);
 *   ...
 *   md_retract (before);
 *
 * What was simplified earlier is not simplified again: see md_resimplify. */
#pragma once

#include "core/assumptions.h"

/* Gives a variable a type, and hides all that was assumed of it. */
void md_declare (MdExpr variable, MdType type);
/* Hides what was assumed of a variable, but that it is complex. */
void md_free_variable (MdExpr variable);
/* u is real, and has one of these signs: md_assume (md_sub (x, a), MD_POSITIVE) says x > a. */
void md_assume (MdExpr u, MdSigns signs);
/* The same for an inequality, or several joined by "and". False if it is neither. */
bool md_assume_condition (MdExpr condition);

MdType md_type_of (MdExpr variable);
/* Whether u is known to be an integer. */
bool md_is_whole (MdExpr u);

/* Whether assumption `index` is a bound that no later declaration hides. */
bool md_is_in_force (size_t index);

/* An end is a real constant, inf or -inf. */
typedef struct
{
  MdExpr at;
  bool is_open;
} MdEnd;

typedef struct
{
  MdEnd low, high;
} MdRange;

/* An interval that holds every value of u, which must be real. */
MdRange md_range (MdExpr u);
MdSigns md_range_signs (MdRange range);

/* The integer k for which k <= u <= k + 1 is known, or NULL. */
MdExpr md_unit_interval_of (MdExpr u);
