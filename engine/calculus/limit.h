/* Limits. */
#pragma once

#include "core/expr.h"

/* The limit of u as x tends to `point`, which may be inf or -inf, from above (side 1), from below
 * (-1) or from both sides (0). It may be inf, -inf or ?, and is NULL if unable. No step is
 * recorded.
 */
MdExpr md_limit (MdExpr u, MdExpr x, MdExpr point, int side);

/* The same with steps and a numeric check. Fails with MD_UNABLE. */
MdExpr md_explained_limit (MdExpr u, MdExpr x, MdExpr point, int side);

/* The limit from both sides, given each; NULL if it is not known whether they agree. */
MdExpr md_join_sides (MdExpr above, MdExpr below);
