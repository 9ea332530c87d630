/* The steps of a computation, recorded by the rules as they work, and what to try if it fails. */
#pragma once

#include "core/expr.h"

/* Forgets the previous request's. */
void md_steps_clear (bool wanted);

/* Ask before building an expression that only a step needs. */
bool md_steps_are_wanted (void);

/* `rule` is a name marked with N_, and `formula` is input text such as "dif(u*v, x) = ..." or NULL;
 * both are static. `expression` is what there is after the step, and may be raw. */
void md_record_step (const char *rule, const char *formula, MdExpr expression);

/* To take back the steps of an attempt that failed, or of a check. */
size_t md_step_count (void);
void md_forget_steps (size_t count);

typedef struct
{
  const char *rule, *formula;
  MdExpr expression;
} MdRecordedStep;

MdRecordedStep md_step_at (size_t index);

/* Before failing with MD_UNABLE: a raw call that may do instead, such as nsolve(...), and its
 * static title, marked with N_. The window shows it as a button. */
void md_offer (const char *title, MdExpr call);
/* Its rule is the title, and NULL if nothing was offered. */
MdRecordedStep md_offered (void);
