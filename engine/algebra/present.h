/* From the normal form to the form that people read. */
#pragma once

#include "core/expr.h"

/* u as a raw tree with subtraction, division, roots and tangents, in the order of the linear
 * output. Its numbers are natural. md_canonical takes it back to u. */
MdExpr md_present (MdExpr u);

/* As it is written inside something larger: 1 - x, not -x + 1. */
MdExpr md_present_as_part (MdExpr u);

/* For a raw tree: its negation, and the sum or product of some, with no needless node. */
MdExpr md_written_negation (MdExpr written);
MdExpr md_written_sum (MdList terms);
MdExpr md_written_product (MdList factors);
