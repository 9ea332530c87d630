/* Running a compiled expression in floating point. Any thread may run an evaluator. */
#pragma once

#include "evaluate/interval.h"
#include "mediant.h"

#define MD_MOST_COORDINATES 3

typedef struct MdEvaluator MdEvaluator;

/* `token` is a resolved expression in the given variables, and outlives the evaluator. */
MdEvaluator *md_evaluator_new (const MdToken *token, const char *const *variables, GError **error);
/* Takes the program over. For NULL, it gives NULL. */
MdEvaluator *md_evaluator_for (MdProgram *program, GError **error);
void md_evaluator_free (MdEvaluator *evaluator);

/* Makes a variable a constant. */
void md_evaluator_fix (MdEvaluator *evaluator, int variable, double value);
/* About how many arithmetic operations a run is worth. */
double md_evaluator_cost (const MdEvaluator *evaluator);
double md_evaluator_complex_cost (const MdEvaluator *evaluator);

/* NaN where the expression is not real. */
double md_evaluate_at (const MdEvaluator *evaluator, const double *point);
/* The same at many points: variable v of point k is coordinates[v][k]. */
void md_evaluate_block (const MdEvaluator *evaluator, const double *const *coordinates,
                        double *values, size_t count);
_Complex double md_evaluate_complex (const MdEvaluator *evaluator, const _Complex double *point);

MdInterval md_evaluate_over (const MdEvaluator *evaluator, const MdInterval *box);
/* Whether the value may lie in [low, high], looking at each side of a jump or pole by itself. */
bool md_may_reach (const MdEvaluator *evaluator, const MdInterval *box, double low, double high);

/* Encloses f(origin + box) - shift with Arb, where doubles would lose too much. `origin` may be
 * NULL. At a point, the precision rises until the enclosure is within `tolerance` or cannot be. */
MdInterval md_evaluate_precisely (const MdEvaluator *evaluator, const double *origin,
                                  const MdInterval *box, double shift, double tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdEvaluator, md_evaluator_free)
