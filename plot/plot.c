/* Making graphs from expressions, and moving the view. */
#include "drawing.h"
#include "plane.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdlib.h>

#define MOST_GRAPHS 64
#define FIT_SAMPLES 1681 /* 41 by 41 for a surface */

static void
free_graph (void *data)
{
  MdGraph *graph = data;

  md_polish_unref (graph->formula);
  g_strfreev (graph->variables);
  g_clear_pointer (&graph->height, md_evaluator_free);
  g_free (graph);
}

MdPlot *
md_plot_new (size_t dimensions)
{
  MdPlot *plot = g_new0 (MdPlot, 1);

  plot->dimensions = dimensions;
  plot->graphs = g_ptr_array_new_with_free_func (free_graph);
  md_plot_reset_view (plot);
  return plot;
}

void
md_plot_free (MdPlot *plot)
{
  g_ptr_array_unref (plot->graphs);
  g_free (plot);
}

/* The f of y = f(x), or else the formula itself. */
static const MdToken *
height_of (const MdToken *formula)
{
  if (md_token_kind (formula) != MD_EQUAL || md_token_kind (md_token_first (formula)) != MD_NAME)
    return formula;

  const char *name = md_token_text (md_token_first (formula));
  const MdToken *right = md_token_operand (formula, 1);
  g_auto (GStrv) variables = md_variables (right);

  return strcmp (name, "x") == 0 || g_strv_contains ((const char *const *)variables, name) ? formula
                                                                                           : right;
}

size_t
md_plot_dimensions_for (const MdToken *formula)
{
  if (md_token_kind (formula) == MD_VECTOR && md_token_arity (formula) > 0)
    return md_plot_dimensions_for (md_token_first (formula));

  g_auto (GStrv) variables = md_variables (height_of (formula));
  return g_strv_length (variables) > 1 ? 3 : 2;
}

static bool
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, MD_PROGRAM_ERROR, 0, message);
  return false;
}

static bool
make_graphs (GPtrArray *graphs, const MdToken *formula, size_t dimensions, GError **error)
{
  if (graphs->len >= MOST_GRAPHS)
    return refuse (error, _ ("There are too many graphs for one plot"));
  if (md_token_kind (formula) == MD_VECTOR && dimensions == 2)
    {
      MD_EACH_OPERAND (element, i, formula)
        if (!make_graphs (graphs, element, dimensions, error))
          return false;
      return graphs->len > 0 || refuse (error, _ ("An empty vector has nothing to plot"));
    }

  const MdToken *height = height_of (formula);
  MdGraph *graph = g_new0 (MdGraph, 1);

  g_ptr_array_add (graphs, graph);
  graph->formula = md_polish_copy (formula);
  graph->variables = md_variables (height);
  if (md_token_kind (height) >= MD_EQUAL || md_token_kind (height) == MD_VECTOR)
    return refuse (
        error,
        _ ("Only an expression, or an equation such as y = f(x) or z = f(x, y), can be plotted"));
  if (graph->variables[0] == NULL)
    {
      g_strfreev (graph->variables);
      graph->variables = g_strsplit ("x", ",", -1);
    }
  if (g_strv_length (graph->variables) != dimensions - 1)
    return refuse (error,
                   _ ("A curve has one variable and a surface two. Give the others values first"));
  graph->height = md_evaluator_new (height, (const char *const *)graph->variables, error);
  return graph->height != NULL;
}

static gboolean
are_same_graph (const void *a, const void *b)
{
  return md_polish_equal (((const MdGraph *)a)->formula, ((const MdGraph *)b)->formula);
}

bool
md_plot_add (MdPlot *plot, const MdToken *formula, GError **error)
{
  g_autoptr (GPtrArray) graphs = g_ptr_array_new_with_free_func (free_graph);

  if (!make_graphs (graphs, formula, plot->dimensions, error))
    return false;
  if (plot->dimensions == 3)
    g_ptr_array_set_size (plot->graphs, 0);
  while (graphs->len > 0)
    {
      MdGraph *graph = g_ptr_array_steal_index (graphs, 0);

      if (g_ptr_array_find_with_equal_func (plot->graphs, graph, are_same_graph, NULL))
        free_graph (graph);
      else
        g_ptr_array_add (plot->graphs, graph);
    }
  return true;
}

bool
md_range_is_usable (MdRange range)
{
  double size = fmax (fabs (range.low), fabs (range.high));

  return size < 1e100 && md_range_length (range) > 1e-100 && md_range_length (range) > 1e-11 * size;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static GArray *
sample_heights (const MdPlot *plot)
{
  GArray *heights = g_array_new (FALSE, FALSE, sizeof (double));
  int side = plot->dimensions == 2 ? FIT_SAMPLES : (int)lround (sqrt (FIT_SAMPLES));

  for (guint g = 0; g < plot->graphs->len; g++)
    for (int k = 0; k < FIT_SAMPLES; k++)
      {
        div_t place = div (k, side);
        double point[] = { md_range_value (plot->ranges[0], place.rem / (side - 1.0)),
                           md_range_value (plot->ranges[1], place.quot / (side - 1.0)) };
        double height = md_evaluate_at (((const MdGraph *)plot->graphs->pdata[g])->height, point);

        if (isfinite (height))
          g_array_append_val (heights, height);
      }
  g_array_sort (heights, compare_doubles);
  return heights;
}

/* All the heights, unless the extreme ones lie far beyond the bulk. */
static void
fit_height (MdPlot *plot)
{
  g_autoptr (GArray) heights = sample_heights (plot);
  const double *sorted = (const double *)heights->data;
  guint count = heights->len;
  MdRange fitted = { -1, 1 };

  if (count > 0)
    {
      MdRange bulk = { sorted[count / 16], sorted[count - 1 - count / 16] };
      MdRange all = { sorted[0], sorted[count - 1] };
      double reach
          = md_range_length (bulk) > 1e-3 * md_range_length (all) || md_range_length (all) > 100
                ? md_range_length (bulk)
                : INFINITY;

      fitted = (MdRange){ all.low >= bulk.low - 3 * reach ? all.low : bulk.low - reach / 2,
                          all.high <= bulk.high + 3 * reach ? all.high : bulk.high + reach / 2 };
      if (!md_range_is_usable (fitted))
        fitted = (MdRange){ fitted.low - fmax (1, fabs (fitted.low)),
                            fitted.high + fmax (1, fabs (fitted.high)) };
    }

  double margin = plot->dimensions == 2 ? 0.12 * md_range_length (fitted) : 0;
  fitted = (MdRange){ fitted.low - margin, fitted.high + margin };
  plot->ranges[plot->dimensions - 1] = md_range_is_usable (fitted) ? fitted : (MdRange){ -10, 10 };
}

void
md_plot_reset_view (MdPlot *plot)
{
  double reach = plot->dimensions == 2 ? 7 : 3;

  for (size_t i = 0; i < G_N_ELEMENTS (plot->ranges); i++)
    plot->ranges[i] = (MdRange){ -reach, reach };
  plot->azimuth = -55;
  plot->elevation = 28;
  fit_height (plot);
}

static void
set_ranges (MdPlot *plot, MdRange x, MdRange y)
{
  if (md_range_is_usable (x) && md_range_is_usable (y))
    {
      plot->ranges[0] = x;
      plot->ranges[1] = y;
    }
}

static MdRange
part_of (MdRange range, double from, double to)
{
  return (MdRange){ md_range_value (range, from), md_range_value (range, to) };
}

void
md_plot_pan (MdPlot *plot, double dx, double dy, double width, double height)
{
  MdFrame frame = md_plane_frame (plot, width, height);

  set_ranges (plot, part_of (plot->ranges[0], -dx / frame.width, 1 - dx / frame.width),
              part_of (plot->ranges[1], dy / frame.height, 1 + dy / frame.height));
}

static MdRange
magnified (MdRange range, double centre, double factor)
{
  return part_of (range, centre - centre / factor, centre + (1 - centre) / factor);
}

void
md_plot_zoom (MdPlot *plot, double factor, double x, double y, double width, double height)
{
  MdFrame frame = md_plane_frame (plot, width, height);
  bool is_flat = plot->dimensions == 2;

  set_ranges (
      plot, magnified (plot->ranges[0], is_flat ? (x - frame.x) / frame.width : 0.5, factor),
      magnified (plot->ranges[1], is_flat ? 1 - (y - frame.y) / frame.height : 0.5, factor));
  if (!is_flat)
    fit_height (plot);
}

void
md_plot_turn (MdPlot *plot, double azimuth, double elevation)
{
  plot->azimuth = remainder (plot->azimuth + azimuth, 360);
  plot->elevation = CLAMP (plot->elevation + elevation, -89, 89);
}

void
md_plot_draw (const MdPlot *plot, cairo_t *cr, double width, double height, const MdTheme *theme)
{
  cairo_save (cr);
  md_use_colour (cr, theme->background, 1);
  cairo_paint (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  (plot->dimensions == 2 ? md_draw_plane : md_draw_space) (plot, cr, width, height, theme);
  cairo_restore (cr);
}
