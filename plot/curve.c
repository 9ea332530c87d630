/* Tracing y = f(x), one pixel column at a time.
 *
 * Two samples are joined only where interval arithmetic proves f continuous between them, so poles
 * and jumps are gaps. A column is halved for as long as the enclosure says that f may reach beyond
 * the samples, which finds needles. A connected piece of a column is drawn as one span, since Cairo
 * is slow to stroke dense points. */
#include "drawing.h"
#include "plane.h"

#include <math.h>

#define DEEPEST 30    /* halvings of a column */
#define SHALLOWEST 4  /* halvings that are always allowed */
#define BUDGET 120    /* halvings for each column */
#define TOLERANCE 0.4 /* pixels */
#define MARGIN                                                                                     \
  8 /* pixels past the frame, to which points are clamped, as Cairo's range is small               \
     */

typedef struct
{
  double x, y; /* x as a value, and y as a clamped pixel or NaN */
} Sample;

typedef struct
{
  cairo_t *cr;
  const MdEvaluator *f;
  MdRange x, y;
  MdFrame frame;
  int budget;
  bool joined;        /* whether the path has a piece in progress */
  Sample last;        /* its end */
  double top, bottom; /* its span in this column */
  double entry;       /* the height at which it came into the column */
  bool in_view;
} Tracer;

static double
pixel_y (const Tracer *tracer, double value)
{
  double pixel = (1 - md_range_fraction (tracer->y, value)) * tracer->frame.height;

  return tracer->frame.y + 0.5 + CLAMP (pixel, -MARGIN, tracer->frame.height + MARGIN);
}

static double
pixel_x (const Tracer *tracer, double value)
{
  return tracer->frame.x + 0.5 + md_range_fraction (tracer->x, value) * tracer->frame.width;
}

static Sample
sample (const Tracer *tracer, double x)
{
  return (Sample){ x, pixel_y (tracer, md_evaluate_at (tracer->f, &x)) };
}

static bool
is_outside (const Tracer *tracer, double top, double bottom)
{
  return bottom < tracer->frame.y || top > tracer->frame.y + tracer->frame.height + 1;
}

static void
flush (Tracer *tracer)
{
  if (!tracer->joined)
    return;

  double x = pixel_x (tracer, tracer->last.x);
  if (tracer->top < MIN (tracer->entry, tracer->last.y) - TOLERANCE)
    cairo_line_to (tracer->cr, x, tracer->top);
  if (tracer->bottom > MAX (tracer->entry, tracer->last.y) + TOLERANCE)
    cairo_line_to (tracer->cr, x, tracer->bottom);
  cairo_line_to (tracer->cr, x, tracer->last.y);
  tracer->in_view |= !is_outside (tracer, tracer->top, tracer->bottom);
  tracer->entry = tracer->top = tracer->bottom = tracer->last.y;
}

static void
lift (Tracer *tracer)
{
  flush (tracer);
  tracer->joined = false;
}

static void
join (Tracer *tracer, Sample from, Sample to)
{
  if (!tracer->joined)
    {
      cairo_move_to (tracer->cr, pixel_x (tracer, from.x), from.y);
      tracer->entry = tracer->top = tracer->bottom = from.y;
    }
  tracer->joined = true;
  tracer->last = to;
  tracer->top = MIN (tracer->top, to.y);
  tracer->bottom = MAX (tracer->bottom, to.y);
}

static void
trace (Tracer *tracer, Sample from, Sample to, int depth)
{
  MdInterval range = md_evaluate_over (tracer->f, &(MdInterval){ from.x, to.x, true });
  double top = pixel_y (tracer, range.high);
  double bottom = pixel_y (tracer, range.low);
  double middle = from.x / 2 + to.x / 2;
  bool is_smooth = range.continuous && !isnan (from.y) && !isnan (to.y);
  bool is_last = depth >= DEEPEST || (tracer->budget <= 0 && depth >= SHALLOWEST)
                 || middle <= from.x || middle >= to.x;

  if (md_interval_is_empty (range) || is_outside (tracer, top, bottom))
    {
      lift (tracer);
      return;
    }

  double seen_top = fmin (fmin (from.y, to.y), tracer->joined ? tracer->top : NAN);
  double seen_bottom = fmax (fmax (from.y, to.y), tracer->joined ? tracer->bottom : NAN);

  if (is_smooth && (is_last || (top >= seen_top - TOLERANCE && bottom <= seen_bottom + TOLERANCE)))
    join (tracer, from, to);
  else if (is_last)
    lift (tracer);
  else
    {
      Sample between = sample (tracer, middle);

      tracer->budget--;
      trace (tracer, from, between, depth + 1);
      trace (tracer, between, to, depth + 1);
    }
}

bool
md_trace_curve (cairo_t *cr, const MdEvaluator *f, MdRange x, MdRange y, MdFrame frame)
{
  Tracer tracer = { cr, f, x, y, frame, .joined = false };
  Sample from = sample (&tracer, x.low);

  for (int column = 1; column <= (int)frame.width; column++)
    {
      Sample to = sample (&tracer, md_range_value (x, column / frame.width));

      tracer.budget = BUDGET;
      trace (&tracer, from, to, 0);
      flush (&tracer);
      from = to;
    }
  return tracer.in_view;
}
