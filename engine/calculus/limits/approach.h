/* The ways of finding a limit. Each gives NULL, or fails, if it does not apply. */
#pragma once

#include "core/expr.h"

/* How x tends to its point. */
typedef struct
{
  MdExpr x, point;
  int side; /* 1 from above, -1 from below, 0 from both */
  bool is_explained;
} MdApproach;

/* Records a step that leads to the limit of u, if the approach is explained. */
void md_limit_step (const MdApproach *approach, const char *rule, const char *formula, MdExpr u);

/* By continuity and l'Hôpital's rule, at a finite point. */
MdExpr md_limit_by_continuity (const MdApproach *approach, MdExpr u);

/* From one side, by Gruntz's algorithm and the squeeze theorem. An infinity that is not real is
 * given as a vector with its direction. */
MdExpr md_limit_by_growth (const MdApproach *approach, MdExpr u);

/* Whether the values of u near the point, on one side, bear out that limit. */
MdTruth md_check_limit (const MdApproach *approach, MdExpr u, MdExpr limit);
