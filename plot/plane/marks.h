/* The roots, extrema and intersections of the curves y = f(x) in view. */
#pragma once

#include "plot.h"

typedef enum
{
  MD_MARK_ROOT,
  MD_MARK_MINIMUM,
  MD_MARK_MAXIMUM,
  MD_MARK_INTERSECTION
} MdPlotMarkKind;

typedef struct
{
  MdPlotMarkKind kind;
  guint graph, other; /* their indices; the second only for an intersection */
  double x, y;
  MdRange bracket; /* round numbers about x, within which it is alone */
} MdPlotMark;

/* An array of MdPlotMark, from left to right. `samples` has each graph's md_graph_samples. A curve
 * with too many of a kind to tell apart gets none of them. */
GArray *md_find_marks (const MdPlot *plot, const GPtrArray *samples, const int *cancelled);

/* In the language: the function of the graph with the sliders' values, and the equation that the
 * mark's x solves. */
char *md_mark_function (const MdPlot *plot, guint graph, const MdSession *session);
char *md_mark_equation (const MdPlot *plot, const MdPlotMark *mark, const MdSession *session);
