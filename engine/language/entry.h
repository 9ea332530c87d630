/* What is done once for each entry, around the evaluator. */
#pragma once

#include "core/expr.h"

/* Carries out a statement or evaluates an expression. The value is refined, and then rewritten and
 * rounded as the settings ask. */
MdExpr md_evaluate_entry (MdExpr input);
