/* Factorials whose arguments are related. */
#pragma once

#include "core/expr.h"

/* Whether a difference is an integer small enough to be bridged step by step. */
bool md_is_shift (MdExpr difference);

/* u, or a shorter form of it by the recurrence, reflection and multiplication formulas. */
MdExpr md_tidy_factorials (MdExpr u);
