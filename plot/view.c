/* Setting and moving the view. */
#include "plane/plane.h"

#include <float.h>
#include <glib/gi18n-lib.h>

#define LARGEST 1e150
#define FEWEST_DOUBLES 8 /* in a range; Arb fills in between them */

bool
md_range_is_usable (MdRange range)
{
  double size = fmax (fabs (range.low), fabs (range.high));

  return size < LARGEST && md_range_length (range) > 1 / LARGEST
         && md_range_length (range) >= FEWEST_DOUBLES * DBL_EPSILON * size;
}

static const char *
fault_of (const MdPlot *plot, int which, MdRange range)
{
  if (range.low == range.high)
    return _ ("is empty");
  if (range.low > range.high)
    return _ ("is reversed: the lower end comes first");
  if (!(fmax (-range.low, range.high) < LARGEST))
    return _ ("is too large to plot");
  if (!md_range_is_usable (range)
      || ((which >= MD_Z || plot->dimensions == 3 || plot->is_logarithmic[which])
          && md_range_is_deep (range)))
    return _ ("is too narrow to plot");
  if (which < MD_Z && plot->is_logarithmic[which] && range.low < 1 / LARGEST)
    return _ ("must be positive on a logarithmic axis");
  return NULL;
}

bool
md_plot_set_range (MdPlot *plot, int which, MdRange range, GError **error)
{
  const char *fault = fault_of (plot, which, range);

  if (fault == NULL)
    plot->ranges[which] = range;
  else
    /* TRANSLATORS: the last part is a phrase such as "is empty". */
    g_set_error (error, MD_PROGRAM_ERROR, 0, _ ("The range of %s, from %.15g to %.15g, %s"),
                 md_plot_range_name (plot, which), range.low, range.high, fault);
  return fault == NULL;
}

void
md_plot_set_logarithmic (MdPlot *plot, int axis, bool is_logarithmic)
{
  MdRange *range = &plot->ranges[axis];

  plot->is_logarithmic[axis] = is_logarithmic;
  if (fault_of (plot, axis, *range) != NULL)
    *range = range->high > 1e-100 ? (MdRange){ range->high / 1000, range->high }
                                  : (MdRange){ 0.01, 100 };
}

bool
md_read_constant (const char *text, double *value, GError **error)
{
  g_autoptr (MdReading) reading = md_read (NULL, text, MD_DIALECT_RESULT);
  g_autoptr (MdEvaluator) evaluator = NULL;
  g_auto (GStrv) names
      = reading->polish != NULL ? md_variables (md_polish_root (reading->polish)) : NULL;

  /* With no session to evaluate it, e is still a name. */
  if (names != NULL)
    evaluator
        = md_evaluator_new (md_polish_root (reading->polish), (const char *[]){ "e", NULL }, NULL);
  *value = evaluator != NULL ? md_evaluate_at (evaluator, &(double){ G_E }) : NAN;
  if (!isfinite (*value))
    g_set_error (error, MD_PROGRAM_ERROR, 0, _ ("“%s” is not a finite real number"), text);
  return isfinite (*value);
}

/* Shows the part of the plane between those pixels of its frame, if that can be plotted. */
static void
show (MdPlot *plot, const MdPlane *plane, double left, double right, double bottom, double top)
{
  MdRange x = { md_axis_value (&plane->axes[0], left), md_axis_value (&plane->axes[0], right) };
  MdRange y = { md_axis_value (&plane->axes[1], bottom), md_axis_value (&plane->axes[1], top) };

  if (fault_of (plot, MD_X, x) == NULL && fault_of (plot, MD_Y, y) == NULL)
    {
      plot->ranges[MD_X] = x;
      plot->ranges[MD_Y] = y;
    }
}

void
md_plot_pan (MdPlot *plot, double dx, double dy, double width, double height)
{
  MdPlane plane = md_plane_for (plot, width, height, false);

  show (plot, &plane, -dx, plane.frame.width - dx, dy, plane.frame.height + dy);
}

static void
zoom_space (MdPlot *plot, double factor)
{
  MdRange ranges[3];

  for (int i = MD_X; i <= MD_Z; i++)
    {
      ranges[i] = (MdRange){ md_range_value (plot->ranges[i], 0.5 - 0.5 / factor),
                             md_range_value (plot->ranges[i], 0.5 + 0.5 / factor) };
      if (fault_of (plot, i, ranges[i]) != NULL)
        return;
    }
  memcpy (plot->ranges, ranges, sizeof ranges);
}

void
md_plot_zoom (MdPlot *plot, double factor, double x, double y, double width, double height)
{
  if (plot->dimensions == 3)
    {
      zoom_space (plot, factor);
      return;
    }

  MdPlane plane = md_plane_for (plot, width, height, false);
  double across = x - plane.frame.x;
  double up = plane.frame.y + plane.frame.height - y;

  show (plot, &plane, across - across / factor, across + (plane.frame.width - across) / factor,
        up - up / factor, up + (plane.frame.height - up) / factor);
}

void
md_plot_zoom_to_box (MdPlot *plot, const double *from, const double *to, double width,
                     double height)
{
  MdPlane plane = md_plane_for (plot, width, height, false);
  double bottom = plane.frame.y + plane.frame.height;

  show (plot, &plane, MIN (from[0], to[0]) - plane.frame.x, MAX (from[0], to[0]) - plane.frame.x,
        bottom - MAX (from[1], to[1]), bottom - MIN (from[1], to[1]));
}

void
md_plot_turn (MdPlot *plot, double azimuth, double elevation)
{
  plot->azimuth = remainder (plot->azimuth + azimuth, 360);
  plot->elevation = CLAMP (plot->elevation + elevation, -89, 89);
}
