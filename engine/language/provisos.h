/* Conditions that a result depends on. */
#pragma once

#include "core/expr.h"

/* The relations u /= 0, for the notes from number `first` on, that the result does not show by
 * dividing by u itself. */
MdList md_provisos (MdExpr result, size_t first);
