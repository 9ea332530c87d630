/* Differentiation. */
#pragma once

#include "core/expr.h"

MdExpr md_differentiate (MdExpr u, MdExpr x);
