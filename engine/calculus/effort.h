/* A bound on the processor time that a search may take before it gives up. */
#pragma once

#include "core/expr.h"

/* What `search` gives; or NULL if it is unable, and then its steps and provisos are taken back. Its
 * assumptions always are. The
 * outermost attempt starts the clock. `failure` may be NULL. */
MdExpr md_attempt_search (MdExpr (*search) (void *data), void *data, MdFailure *failure);

/* Fails with MD_UNABLE when the time is up. Outside an attempt it does nothing. */
void md_check_effort (void);
