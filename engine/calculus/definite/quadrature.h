/* Numeric integration, with singular ends and infinite ranges. */
#pragma once

#include "calculus/definite/pieces.h"
#include "core/ball.h"

/* Yes, with the value to about that many bits; no if it is seen to diverge; unknown if `fuel`
 * evaluations do not settle it. `at` gives the other variables, and may be NULL. Call it inside
 * md_attempt_search, which bounds its time. */
MdTruth md_quadrature (acb_t value, MdIntegral integral, const MdPoint *at, slong precision,
                       long fuel);

/* Whether the integral has this finite value, for sample values of its parameters that meet the
 * provisos. Unknown if no sample could be worked out. */
MdTruth md_agrees_numerically (MdIntegral integral, MdExpr value);
