/* From an expression to its stream. */
#pragma once

#include "fractions/gosper.h"

/* Gosper's algorithm for the outermost arithmetic of a raw tree, as it is written, and what its x
 * and y stand for; y may be NULL. Gives NULL if the tree is no such arithmetic on real constants.
 */
MdGosper *md_gosper_for (MdExpr written, MdExpr *x, MdExpr *y);

/* NULL unless u is seen to be rational or a quadratic surd. */
MdStream *md_periodic_stream (MdExpr u);
