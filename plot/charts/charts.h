/* Pictures of a continued fraction. */
#pragma once

#include "plot.h"

typedef enum
{
  MD_CHART_SIZES,
  MD_CHART_ERRORS,
  MD_CHART_FREQUENCIES,
  MD_CHART_MEANS,
  MD_CHART_SQUARES,
  MD_CHARTS
} MdChart;

/* The name in files, and the translated title. */
const char *md_chart_name (MdChart chart);
const char *md_chart_title (MdChart chart);

/* Of the terms so far. It paints no ground. */
void md_chart_draw (MdChart chart, const MdExpansion *expansion, cairo_t *cr, double width,
                    double height, const MdTheme *theme);

/* The bounds of a step of Gosper's algorithm, among the integers. */
void md_draw_bounds (const MdWalkStep *step, cairo_t *cr, double width, double height,
                     const MdTheme *theme);
