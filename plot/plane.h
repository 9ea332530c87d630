/* The 2D picture. */
#pragma once

#include "plot.h"

/* The rectangle that the ranges map onto, in pixels. */
typedef struct
{
  double x, y, width, height;
} MdFrame;

MdFrame md_plane_frame (const MdPlot *plot, double width, double height);

/* Adds the graph of y = f(x) to the path. Returns false if none of it is in the frame. */
bool md_trace_curve (cairo_t *cr, const MdEvaluator *f, MdRange x, MdRange y, MdFrame frame);
