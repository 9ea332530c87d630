/* Statements in sequence and in loops. */
#pragma once

#include "core/expr.h"

/* What a function whose body had this value gives: u for return(u). */
MdExpr md_returned (MdExpr value);
