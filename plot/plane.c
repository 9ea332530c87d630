/* The 2D picture: grid, axes, labels and curves. Labels stand outside the frame, where they are in
 * view wherever the origin is. */
#include "plane.h"

#include "drawing.h"

#include <math.h>

#define TICK_SPACING 55.0

static double
widest_label (MdTicks ticks)
{
  double widest = 0;

  for (int k = 0; k < ticks.count; k++)
    {
      g_autoptr (MdFormula) label = md_tick_label (ticks, k);

      widest = MAX (widest, md_formula_width (label) * MD_LABEL_SIZE);
    }
  return widest;
}

static MdTicks
y_ticks (const MdPlot *plot, double height)
{
  return md_ticks (plot->ranges[1], height / TICK_SPACING * 1.4);
}

MdFrame
md_plane_frame (const MdPlot *plot, double width, double height)
{
  double inner_height = MAX (1, floor (height) - 54);
  double left = MAX (44, 20 * ceil (widest_label (y_ticks (plot, inner_height)) / 20) + 4);

  return (MdFrame){ left, 26, MAX (1, floor (width) - left - 26), inner_height };
}

static void
draw_line (cairo_t *cr, MdFrame frame, bool is_vertical, double position)
{
  cairo_rectangle (cr, is_vertical ? floor (position) : frame.x,
                   is_vertical ? frame.y : floor (position), is_vertical ? 1 : frame.width,
                   is_vertical ? frame.height : 1);
  cairo_fill (cr);
}

static void
draw_axis (cairo_t *cr, MdFrame frame, bool is_x, MdRange range, MdTicks ticks,
           const MdTheme *theme)
{
  for (int k = 0; k < ticks.count; k++)
    {
      double fraction = md_range_fraction (range, md_tick_value (ticks, k));
      double position
          = is_x ? frame.x + fraction * frame.width : frame.y + (1 - fraction) * frame.height;

      md_use_colour (cr, theme->ink, md_tick_value (ticks, k) == 0 ? 0.6 : 0.1);
      draw_line (cr, frame, is_x, position);
      if (is_x)
        md_draw_label (cr, md_tick_label (ticks, k), position, frame.y + frame.height + 4, 0.5, 0,
                       theme->ink);
      else
        md_draw_label (cr, md_tick_label (ticks, k), frame.x - 5, position, 1, 0.5, theme->ink);
    }
}

static void
draw_axes (const MdPlot *plot, cairo_t *cr, MdFrame frame, const MdTheme *theme)
{
  const MdGraph *first = plot->graphs->len > 0 ? plot->graphs->pdata[0] : NULL;
  const char *across = first != NULL ? first->variables[0] : "x";
  MdTicks ticks = md_ticks (plot->ranges[0], frame.width / TICK_SPACING * 1.4);

  ticks = md_ticks (plot->ranges[0],
                    frame.width / MAX (TICK_SPACING / 1.4, widest_label (ticks) + 16));
  draw_axis (cr, frame, true, plot->ranges[0], ticks, theme);
  draw_axis (cr, frame, false, plot->ranges[1], y_ticks (plot, frame.height), theme);
  md_use_colour (cr, theme->ink, 0.3);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, frame.x + 0.5, frame.y + 0.5, frame.width, frame.height);
  cairo_stroke (cr);
  md_draw_label (cr, md_name_label (across), frame.x + frame.width + 8, frame.y + frame.height - 4,
                 0, 0.6, theme->ink);
  if (strcmp (across, "y") != 0)
    md_draw_label (cr, md_name_label ("y"), frame.x, frame.y - 5, 0.5, 1, theme->ink);
}

void
md_draw_plane (const MdPlot *plot, cairo_t *cr, double width, double height, const MdTheme *theme)
{
  MdFrame frame = md_plane_frame (plot, width, height);
  bool in_view = plot->graphs->len == 0;

  draw_axes (plot, cr, frame, theme);
  cairo_rectangle (cr, frame.x + 1, frame.y + 1, frame.width - 1, frame.height - 1);
  cairo_clip (cr);
  cairo_set_line_width (cr, 2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < plot->graphs->len; i++)
    {
      in_view |= md_trace_curve (cr, ((const MdGraph *)plot->graphs->pdata[i])->height,
                                 plot->ranges[0], plot->ranges[1], frame);
      md_use_colour (cr, md_graph_colour (i, theme), 1);
      cairo_stroke (cr);
    }
  md_draw_legend (plot, cr, frame.x + 6, frame.y + 6, 0.7 * frame.width, theme);
  if (!in_view)
    md_draw_nothing_in_view (cr, width, height, theme);
}
