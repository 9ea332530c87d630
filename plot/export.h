/* Plots as picture files. */
#pragma once

#include "plot.h"

/* The bytes of a PNG, SVG or PDF file, as the ending of `name` says, on a white ground. A PNG has
 * `scale` pixels for each unit of the size. */
GBytes *md_plot_export (const MdPlot *plot, const char *name, int width, int height, int scale,
                        GError **error);
