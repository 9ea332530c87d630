/* The two-dimensional constructions of mathematics. Each takes over the boxes that it is given, and
 * `size` is that of the surrounding type. */
#pragma once

#include "typeset/box.h"

MdBox *md_build_fraction (MdBox *above, MdBox *below, double size);
MdBox *md_build_radical (MdBox *radicand, double size);
MdBox *md_build_overline (MdBox *inner, double size);
/* Either script may be NULL. */
MdBox *md_build_scripts (MdBox *nucleus, MdBox *above, MdBox *below, double size);
MdBox *md_build_limits (MdBox *nucleus, MdBox *above, MdBox *below, double size);
/* `cells` go row by row. */
MdBox *md_build_grid (GPtrArray *cells, size_t columns, double size);

/* Appends brackets as tall as `inner`, and its parts between them. */
void md_append_bracketed (MdBox *row, gunichar opener, MdBox *inner, gunichar closer, double size);

/* Breaks a row into lines of at most that width, as far as its breaks allow. */
MdBox *md_build_lines (MdBox *row, double width);
