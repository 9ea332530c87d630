/* Tracing a parametric or polar curve. An arc is halved until it is proved continuous and its
 * enclosure is close to its chord, or is out of view. */
#include "plane/plane.h"
#include "samples.h"

#define ARCS 512
#define EFFORT 40000.0 /* operations for an arc */
#define DEEPEST 40
#define LONGEST_CHORD 3.0 /* pixels */
#define TOLERANCE 0.5

typedef struct
{
  double t, at[2]; /* in pixels, or NaN */
} Point;

typedef struct
{
  MdPath *path;
  const MdCoordinates *coordinates;
  const MdPlane *plane;
} Tracer;

static Point
point_at (const Tracer *tracer, double t)
{
  Point point = { t };
  bool is_defined = md_coordinates_at (tracer->coordinates, &t, point.at);

  for (int i = 0; i < 2; i++)
    point.at[i] = is_defined ? md_axis_pixel (&tracer->plane->axes[i], point.at[i]) : NAN;
  return point;
}

/* Each half may spend half of the budget, and the second also what the first has left. Gives what
 * is left at the end. */
static int
trace (const Tracer *tracer, Point from, Point to, int depth, int budget)
{
  MdInterval extent[2];
  bool is_smooth
      = md_coordinates_over (tracer->coordinates, &(MdInterval){ from.t, to.t }, extent) == 0;
  bool is_close = true;

  for (int i = 0; i < 2; i++)
    {
      const MdAxis *axis = &tracer->plane->axes[i];
      double low = md_axis_pixel (axis, extent[i].low);
      double high = md_axis_pixel (axis, extent[i].high);

      if (!(high >= -2 && low <= axis->length + 2))
        return budget;
      is_close &= low > MIN (from.at[i], to.at[i]) - TOLERANCE
                  && high < MAX (from.at[i], to.at[i]) + TOLERANCE
                  && fabs (to.at[i] - from.at[i]) < LONGEST_CHORD;
    }
  if ((is_smooth && is_close) || depth == DEEPEST || budget <= 0)
    {
      md_path_add (tracer->path, from.at[0], from.at[1], (is_smooth ? to : from).at[0],
                   (is_smooth ? to : from).at[1]);
      return budget;
    }

  Point middle = point_at (tracer, from.t / 2 + to.t / 2);
  /* A break is in one half only, and closing in on it must not halve the budget each time. */
  int kept = is_smooth ? budget / 2 : budget / 8;

  return trace (tracer, middle, to, depth + 1,
                kept + trace (tracer, from, middle, depth + 1, budget - 1 - kept));
}

void
md_trace_parametric (MdPath *path, const MdPlot *plot, const MdGraph *graph, const MdPlane *plane,
                     const MdRendering *how)
{
  g_auto (MdCoordinates) coordinates = md_coordinates_new (plot, graph);
  Tracer tracer = { path, &coordinates, plane };
  int budget = (int)(EFFORT / coordinates.cost / (how->is_draft ? 20 : 1));
  Point from = point_at (&tracer, plot->ranges[MD_U].low);

  for (int k = 1; k <= ARCS && !md_is_cancelled (how->cancelled); k++)
    {
      Point to = point_at (&tracer, md_range_value (plot->ranges[MD_U], (double)k / ARCS));

      trace (&tracer, from, to, 0, budget);
      from = to;
    }
}
