/* Showing that an antiderivative does not jump. */
#pragma once

#include "core/expr.h"

/* Whether f, an antiderivative of u, is shown to be continuous wherever a sign or a floor in it
 * steps. The poles of both are let pass. */
bool md_joins_at_steps (MdExpr f, MdExpr u, MdExpr x);
