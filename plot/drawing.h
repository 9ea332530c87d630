/* What the 2D and 3D pictures share. */
#pragma once

#include "plot.h"

#define MD_LABEL_SIZE 14.0

void md_draw_plane (const MdPlot *plot, cairo_t *cr, double width, double height,
                    const MdTheme *theme);
void md_draw_space (const MdPlot *plot, cairo_t *cr, double width, double height,
                    const MdTheme *theme);

/* Sets the source, at a fraction of the colour's opacity. */
void md_use_colour (cairo_t *cr, MdColour colour, double opacity);
MdColour md_graph_colour (size_t index, const MdTheme *theme);

static inline double
md_range_length (MdRange range)
{
  return range.high - range.low;
}

/* 0 at the low end and 1 at the high. */
static inline double
md_range_fraction (MdRange range, double value)
{
  return (value - range.low) / md_range_length (range);
}

static inline double
md_range_value (MdRange range, double fraction)
{
  return range.low + fraction * md_range_length (range);
}

/* Multiples of 1, 2 or 5 times a power of ten. */
typedef struct
{
  double first, step; /* tick k is at (first + k) step */
  int count;
} MdTicks;

MdTicks md_ticks (MdRange range, double most);

static inline double
md_tick_value (MdTicks ticks, int k)
{
  return (ticks.first + k) * ticks.step;
}

MdFormula *md_tick_label (MdTicks ticks, int k);
MdFormula *md_name_label (const char *name);

/* Draws and frees a label, with the given fractions of its width and height before (x, y). */
void md_draw_label (cairo_t *cr, MdFormula *label, double x, double y, double x_align,
                    double y_align, MdColour colour);

void md_draw_legend (const MdPlot *plot, cairo_t *cr, double x, double y, double width,
                     const MdTheme *theme);

/* Says, in the middle of the picture, that no part of any graph is in it. */
void md_draw_nothing_in_view (cairo_t *cr, double width, double height, const MdTheme *theme);
