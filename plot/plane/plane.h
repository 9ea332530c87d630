/* The 2D picture. Its parts draw with the origin at the frame's top left corner. */
#pragma once

#include "drawing.h"
#include "plane/path.h"

typedef struct
{
  MdRange range;
  bool is_logarithmic;
  double length; /* in pixels, which count from the low end */
} MdAxis;

static inline double
md_axis_value (const MdAxis *axis, double pixel)
{
  return axis->is_logarithmic
             ? axis->range.low * pow (axis->range.high / axis->range.low, pixel / axis->length)
             : md_range_value (axis->range, pixel / axis->length);
}

/* On a logarithmic axis, what is not positive is far below. */
static inline double
md_axis_pixel (const MdAxis *axis, double value)
{
  return axis->length
         * (!axis->is_logarithmic ? md_range_fraction (axis->range, value)
            : value <= 0
                ? -1e6
                : log (value / axis->range.low) / log (axis->range.high / axis->range.low));
}

/* Where doubles are too coarse for an axis, its values are taken as offsets from an origin. This
 * makes the axis one of offsets, and gives the origin, which is otherwise 0. */
double md_axis_shift (MdAxis *axis);

typedef struct
{
  MdFrame frame;
  MdAxis axes[2]; /* wider than the plot's ranges, if equal scales need it */
} MdPlane;

MdPlane md_plane_for (const MdPlot *plot, double width, double height, bool is_bare);
/* With the origin at the picture's top left corner. The grid may be left out. */
void md_draw_axes (const MdPlot *plot, const MdPlane *plane, cairo_t *cr, const MdTheme *theme,
                   bool has_grid);

/* Adds y = f(x) to the path, or x = f(y) if `along` is MD_Y. */
void md_trace_curve (MdPath *path, const MdEvaluator *f, const MdPlane *plane, int along,
                     const MdRendering *how);
void md_trace_parametric (MdPath *path, const MdPlot *plot, const MdGraph *graph,
                          const MdPlane *plane, const MdRendering *how);

/* Where a relation holds. */
typedef struct
{
  MdPath solid, dashed; /* edges that belong to it, and those that do not */
  guint8 *cover;        /* of each cell, in rows from the bottom; NULL if there is no area */
  int columns, rows;
  double cell; /* its side, in pixels */
} MdFigure;

MdFigure md_figure_new (const MdPlane *plane);
void md_figure_clear (MdFigure *figure);
void md_solve_relation (MdFigure *figure, const MdPlot *plot, const MdGraph *graph,
                        const MdPlane *plane, const MdRendering *how);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MdFigure, md_figure_clear)

/* These return whether anything is in view. A map may also draw its scale, right of the frame. */
bool md_draw_slopes (cairo_t *cr, const MdEvaluator *f, const MdPlane *plane);
bool md_draw_map (cairo_t *cr, const MdGraph *graph, const MdEvaluator *f, const MdPlane *plane,
                  const MdRendering *how, bool has_scale);
bool md_draw_complex (cairo_t *cr, const MdGraph *graph, const MdEvaluator *f, const MdPlane *plane,
                      const MdRendering *how, bool has_scale);
_Complex double md_complex_value (const MdGraph *graph, const MdEvaluator *f, double x, double y);
MdColour md_phase_colour (double real, double imaginary, bool is_shaded);
