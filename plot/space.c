/* The 3D picture: z = f(x, y) in a labelled box, in parallel projection. The cells of one such
 * surface can be painted from back to front. A cell is left out unless f is continuous over it. */
#include "drawing.h"

#include <math.h>

#define CELLS 64
#define MESH_EVERY 4
#define BOX_HEIGHT 0.7 /* the box is [-1, 1] by [-1, 1] by this either way */
#define MOST_CORNERS 8

typedef struct
{
  double at[3];
} Point;

typedef struct
{
  const MdPlot *plot;
  cairo_t *cr;
  const MdTheme *theme;
  Point right, up, toward; /* the camera's axes */
  double x, y, scale;
} Scene;

static double
dot (Point a, Point b)
{
  return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static Point
mix (Point a, Point b, double t)
{
  return (Point){ { a.at[0] + t * (b.at[0] - a.at[0]), a.at[1] + t * (b.at[1] - a.at[1]),
                    a.at[2] + t * (b.at[2] - a.at[2]) } };
}

static double
screen_x (const Scene *scene, Point p)
{
  return scene->x + scene->scale * dot (p, scene->right);
}

static double
screen_y (const Scene *scene, Point p)
{
  return scene->y - scene->scale * dot (p, scene->up);
}

static void
line_to (const Scene *scene, Point p)
{
  cairo_line_to (scene->cr, screen_x (scene, p), screen_y (scene, p));
}

static void
add_segment (const Scene *scene, Point a, Point b)
{
  cairo_new_sub_path (scene->cr);
  line_to (scene, a);
  line_to (scene, b);
}

static double
extent (size_t axis)
{
  return axis == 2 ? BOX_HEIGHT : 1;
}

static double
in_box (const Scene *scene, size_t axis, double value)
{
  return (2 * md_range_fraction (scene->plot->ranges[axis], value) - 1) * extent (axis);
}

static double
far_side (const Scene *scene, size_t axis)
{
  return scene->toward.at[axis] > 0 ? -extent (axis) : extent (axis);
}

static MdTicks
ticks_of (const Scene *scene, size_t axis)
{
  return md_ticks (scene->plot->ranges[axis], CLAMP (scene->scale / 22, 2, 7));
}

/* The lines across the two far walls that this axis lies along. */
static void
add_wall_lines (const Scene *scene, size_t axis, double position)
{
  Point corner = { { far_side (scene, 0), far_side (scene, 1), far_side (scene, 2) } };

  corner.at[axis] = position;
  for (size_t other = 0; other < 3; other++)
    {
      Point end = corner;

      end.at[other] = -end.at[other];
      if (other != axis)
        add_segment (scene, corner, end);
    }
}

static void
draw_walls (const Scene *scene)
{
  cairo_set_line_width (scene->cr, 1);
  for (size_t axis = 0; axis < 3; axis++)
    {
      MdTicks ticks = ticks_of (scene, axis);

      for (int k = 0; k < ticks.count; k++)
        add_wall_lines (scene, axis, in_box (scene, axis, md_tick_value (ticks, k)));
    }
  md_use_colour (scene->cr, scene->theme->ink, 0.12);
  cairo_stroke (scene->cr);
  for (size_t axis = 0; axis < 3; axis++)
    {
      add_wall_lines (scene, axis, -extent (axis));
      add_wall_lines (scene, axis, extent (axis));
    }
  md_use_colour (scene->cr, scene->theme->ink, 0.4);
  cairo_stroke (scene->cr);
}

/* Labels go along an edge of the box's outline, on the side away from the centre. */
static void
draw_labels (const Scene *scene, size_t axis, const char *name)
{
  Point edge = { { -far_side (scene, 0), -far_side (scene, 1), far_side (scene, 2) } };
  MdTicks ticks = ticks_of (scene, axis);
  double last_x = INFINITY;
  double last_y = INFINITY;

  if (axis == 2)
    edge = (Point){ { scene->right.at[0] > 0 ? -1 : 1, scene->right.at[1] > 0 ? -1 : 1, 0 } };
  edge.at[axis] = 0;

  double out_x = axis == 2 ? -1 : -scene->up.at[axis];
  double out_y = axis == 2 ? 0 : -scene->right.at[axis];
  double length = copysign (MAX (hypot (out_x, out_y), 1e-9),
                            out_x * dot (edge, scene->right) - out_y * dot (edge, scene->up));

  out_x /= length;
  out_y /= length;
  md_draw_label (scene->cr, md_name_label (name), screen_x (scene, edge) + 44 * out_x,
                 screen_y (scene, edge) + 40 * out_y, 0.5, 0.5, scene->theme->ink);
  for (int k = 0; k < ticks.count; k++)
    {
      edge.at[axis] = in_box (scene, axis, md_tick_value (ticks, k));

      double x = screen_x (scene, edge) + 6 * out_x;
      double y = screen_y (scene, edge) + 6 * out_y;

      /* Not on top of each other, nor in the corners where another axis has its own. */
      if ((fabs (x - last_x) < 24 && fabs (y - last_y) < 13)
          || (axis < 2 && fabs (edge.at[axis]) > 0.95))
        continue;
      md_draw_label (scene->cr, md_tick_label (ticks, k), x, y, (1 - out_x) / 2, (1 - out_y) / 2,
                     scene->theme->ink);
      last_x = x;
      last_y = y;
    }
}

/* Keeps the part of a polygon below (side 1) the top of the box, or above (side -1) its bottom. */
static size_t
clip (Point *corners, size_t count, double side)
{
  Point kept[MOST_CORNERS];
  size_t kept_count = 0;

  for (size_t i = 0; i < count && kept_count + 2 <= MOST_CORNERS; i++)
    {
      Point a = corners[i];
      Point b = corners[(i + 1) % count];
      double over_a = side * a.at[2] - BOX_HEIGHT - 1e-9;
      double over_b = side * b.at[2] - BOX_HEIGHT - 1e-9;

      if (over_a <= 0)
        kept[kept_count++] = a;
      if ((over_a <= 0) != (over_b <= 0))
        kept[kept_count++] = mix (a, b, over_a / (over_a - over_b));
    }
  memcpy (corners, kept, kept_count * sizeof (Point));
  return kept_count;
}

/* From blue through green to yellow with the height, lit from over the viewer's shoulder. */
static MdColour
shade (const Scene *scene, const Point *corners)
{
  static const Point ramp[] = { { { 0.27, 0.25, 0.62 } },
                                { { 0.16, 0.50, 0.72 } },
                                { { 0.15, 0.70, 0.58 } },
                                { { 0.55, 0.82, 0.32 } },
                                { { 0.99, 0.88, 0.25 } } };
  double across = corners[1].at[2] + corners[2].at[2] - corners[0].at[2] - corners[3].at[2];
  double along = corners[2].at[2] + corners[3].at[2] - corners[0].at[2] - corners[1].at[2];
  Point normal = { { -across, -along, 4.0 / CELLS } };
  Point light = mix (mix (scene->toward, scene->up, 0.45), scene->right, 0.2);
  double brightness
      = 0.55 + 0.5 * fabs (dot (normal, light)) / sqrt (dot (normal, normal) * dot (light, light));
  double level = CLAMP ((corners[0].at[2] + corners[2].at[2]) / BOX_HEIGHT + 2, 0, 3.999);
  Point colour = mix (ramp[(int)level], ramp[(int)level + 1], level - floor (level));

  return (MdColour){ colour.at[0] * brightness, colour.at[1] * brightness,
                     colour.at[2] * brightness, 1 };
}

static void
draw_mesh_line (const Scene *scene, Point a, Point b)
{
  Point ends[MOST_CORNERS] = { a, b };
  size_t count = clip (ends, clip (ends, 2, 1), -1);

  cairo_new_sub_path (scene->cr);
  for (size_t k = 0; k < count; k++)
    line_to (scene, ends[k]);
}

static bool
draw_cell (const Scene *scene, const MdEvaluator *f, int i, int j)
{
  const MdRange *ranges = scene->plot->ranges;
  MdInterval cell[] = { md_interval (md_range_value (ranges[0], (double)i / CELLS),
                                     md_range_value (ranges[0], (i + 1.0) / CELLS)),
                        md_interval (md_range_value (ranges[1], (double)j / CELLS),
                                     md_range_value (ranges[1], (j + 1.0) / CELLS)) };
  Point corners[4];
  Point outline[MOST_CORNERS];

  if (!md_evaluate_over (f, cell).continuous)
    return false;
  for (size_t k = 0; k < 4; k++)
    {
      double point[]
          = { k == 1 || k == 2 ? cell[0].high : cell[0].low, k >= 2 ? cell[1].high : cell[1].low };
      double z = in_box (scene, 2, md_evaluate_at (f, point));

      if (isnan (z))
        return false;
      outline[k] = corners[k] = (Point){ { in_box (scene, 0, point[0]), in_box (scene, 1, point[1]),
                                           CLAMP (z, -1e6, 1e6) } };
    }

  size_t count = clip (outline, clip (outline, 4, 1), -1);
  for (size_t k = 0; k < count; k++)
    line_to (scene, outline[k]);
  cairo_close_path (scene->cr);
  md_use_colour (scene->cr, shade (scene, corners), 1);
  cairo_fill_preserve (scene->cr);
  cairo_stroke (scene->cr); /* which covers the seams between cells */

  const bool has_line[] = { j % MESH_EVERY == 0, (i + 1) % MESH_EVERY == 0,
                            (j + 1) % MESH_EVERY == 0, i % MESH_EVERY == 0 };
  for (size_t k = 0; k < 4; k++)
    if (has_line[k])
      draw_mesh_line (scene, corners[k], corners[(k + 1) % 4]);
  cairo_set_source_rgba (scene->cr, 0, 0, 0, 0.3);
  cairo_stroke (scene->cr);
  return count > 0;
}

static bool
draw_surface (const Scene *scene, const MdEvaluator *f)
{
  bool in_view = false;

  cairo_set_line_width (scene->cr, 0.7);
  cairo_set_line_join (scene->cr, CAIRO_LINE_JOIN_BEVEL);
  for (int i = 0; i < CELLS; i++)
    for (int j = 0; j < CELLS; j++)
      in_view |= draw_cell (scene, f, scene->toward.at[0] > 0 ? i : CELLS - 1 - i,
                            scene->toward.at[1] > 0 ? j : CELLS - 1 - j);
  return in_view;
}

void
md_draw_space (const MdPlot *plot, cairo_t *cr, double width, double height, const MdTheme *theme)
{
  const MdGraph *graph = plot->graphs->len > 0 ? plot->graphs->pdata[0] : NULL;
  double a = plot->azimuth * G_PI / 180;
  double e = plot->elevation * G_PI / 180;
  Scene scene = { plot,
                  cr,
                  theme,
                  { { -sin (a), cos (a), 0 } },
                  { { -sin (e) * cos (a), -sin (e) * sin (a), cos (e) } },
                  { { cos (e) * cos (a), cos (e) * sin (a), sin (e) } },
                  width / 2 + 14,
                  height / 2,
                  MAX (1, MIN ((width - 90) / 2.83, (height - 70) / 3.0)) };

  draw_walls (&scene);
  if (graph == NULL)
    return;
  if (!draw_surface (&scene, graph->height))
    md_draw_nothing_in_view (cr, width, height, theme);
  draw_labels (&scene, 0, graph->variables[0]);
  draw_labels (&scene, 1, graph->variables[1]);
  draw_labels (&scene, 2, g_strv_contains ((const char *const *)graph->variables, "z") ? "w" : "z");
  md_draw_legend (plot, cr, 6, 6, 0.8 * width, theme);
}
