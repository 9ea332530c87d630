/* Solutions as a textbook writes them. */
#pragma once

#include "core/expr.h"

/* u with a < x and x < b as a chain, and with the offset and the period of each family in the
 * integers kept apart. Those parts are raw. */
MdExpr md_written_answer (MdExpr u, MdArgs integers);
