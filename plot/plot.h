/* A plot: its graphs and how they are viewed. */
#pragma once

#include "evaluator.h"
#include "typeset/formula.h"

typedef struct
{
  double low, high;
} MdRange;

typedef struct
{
  MdPolish *formula; /* as resolved */
  GStrv variables;   /* one for a curve, two for a surface */
  MdEvaluator *height;
} MdGraph;

typedef struct
{
  size_t dimensions; /* 2 or 3 */
  GPtrArray *graphs; /* of MdGraph */
  MdRange ranges[3];
  double azimuth, elevation; /* of the camera, in degrees */
} MdPlot;

typedef struct
{
  MdColour background, ink;
  bool is_dark;
} MdTheme;

extern const MdTheme md_paper_theme;

MdPlot *md_plot_new (size_t dimensions);
void md_plot_free (MdPlot *plot);

/* The dimensions of the plot that a resolved expression belongs in. */
size_t md_plot_dimensions_for (const MdToken *formula);

/* Adds an expression, an equation y = f(x) or z = f(x, y), or a vector of those. A surface
 * replaces the one before it. After an error the plot is as it was. */
bool md_plot_add (MdPlot *plot, const MdToken *formula, GError **error);

/* Goes back to a view that shows the bulk of the graphs, whatever their poles do. */
void md_plot_reset_view (MdPlot *plot);

/* Whether doubles can resolve a plot over the range. */
bool md_range_is_usable (MdRange range);

/* Moves a 2D view with the pointer, by pixels of a picture of that size. */
void md_plot_pan (MdPlot *plot, double dx, double dy, double width, double height);
/* Magnifies a 2D view about a pixel, or a 3D view about its centre. */
void md_plot_zoom (MdPlot *plot, double factor, double x, double y, double width, double height);
void md_plot_turn (MdPlot *plot, double azimuth, double elevation);

void md_plot_draw (const MdPlot *plot, cairo_t *cr, double width, double height,
                   const MdTheme *theme);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdPlot, md_plot_free)
