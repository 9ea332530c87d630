/* Running a compiled expression in floating point. */
#pragma once

#include "interval.h"
#include "mediant.h"

typedef struct MdEvaluator MdEvaluator;

/* `token` is part of a resolved expression, in the given variables. */
MdEvaluator *md_evaluator_new (const MdToken *token, const char *const *variables, GError **error);
void md_evaluator_free (MdEvaluator *evaluator);

/* NaN where the expression is not real. Any thread may call these. */
double md_evaluate_at (const MdEvaluator *evaluator, const double *point);
MdInterval md_evaluate_over (const MdEvaluator *evaluator, const MdInterval *box);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdEvaluator, md_evaluator_free)
