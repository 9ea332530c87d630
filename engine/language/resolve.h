/* Preparing input for a plot. */
#pragma once

#include "core/expr.h"

/* `typed` with definitions, labels and commands replaced by what they mean, and nothing else
 * changed, so that sqrt(x)^2 keeps its domain. It is raw. */
MdExpr md_resolve (MdExpr typed);
