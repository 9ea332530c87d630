/* Reading points off a 2D plot, and putting them into the worksheet. It looks only at the samples
 * and marks that came with the picture, so it evaluates nothing. */
#include "samples.h"
#include "window/plot-parts.h"

#include <glib/gi18n.h>

#define MARK_REACH 9.0 /* pixels */
#define CURVE_REACH 20.0
#define KEY_STEP 4.0

/* The picture, if it is of the plot as it is. */
static const MdPicture *
studied (const MdPlotView *self)
{
  return self->plot->dimensions == 2 && md_painter_is_finished (self->painter)
             ? md_painter_picture (self->painter)
             : NULL;
}

/* Returns whether the point is in the frame. */
static bool
locate (const MdPicture *picture, const double *at, double *pixel)
{
  const MdPlane *plane = &picture->plane;
  double across = md_axis_pixel (&plane->axes[0], at[0]);
  double up = md_axis_pixel (&plane->axes[1], at[1]);

  pixel[0] = plane->frame.x + across;
  pixel[1] = plane->frame.y + plane->frame.height - up;
  return across >= 0 && across <= plane->frame.width && up >= 0 && up <= plane->frame.height;
}

static double
distance_to (const MdPicture *picture, const double *at, const double *pixel)
{
  double place[2];

  return locate (picture, at, place) ? hypot (place[0] - pixel[0], place[1] - pixel[1]) : INFINITY;
}

static MdTrace
trace_of_mark (const MdPlotMark *mark)
{
  return (MdTrace){ true, true, mark->graph, { mark->x, mark->y }, NAN, *mark };
}

static MdTrace
trace_of_sample (const MdPicture *picture, guint graph, guint k)
{
  const MdCurveSample *sample
      = &g_array_index ((const GArray *)picture->samples->pdata[graph], MdCurveSample, k);

  return (MdTrace){ true, false, graph, { sample->at[0], sample->at[1] }, sample->t };
}

/* The index of the graph's sample that is nearest to a pixel, or -1 if none is within *reach, which
 * becomes its distance. */
static int
nearest_sample (const MdPicture *picture, guint graph, const double *pixel, double *reach)
{
  const GArray *samples = picture->samples->pdata[graph];
  int nearest = -1;

  for (guint k = 0; k < samples->len; k++)
    {
      double distance = distance_to (picture, g_array_index (samples, MdCurveSample, k).at, pixel);

      if (distance < *reach)
        {
          *reach = distance;
          nearest = (int)k;
        }
    }
  return nearest;
}

void
md_plot_view_trace_pointer (MdPlotView *self)
{
  const MdPicture *picture = studied (self);
  bool was_shown = self->trace.is_shown;
  double reach = gtk_toggle_button_get_active (self->tracing) ? INFINITY : CURVE_REACH;

  self->trace.is_shown = false;
  if (picture != NULL && md_picture_legend_row (picture, self->pointer) != G_MAXUINT)
    picture = NULL;
  for (guint i = 0; picture != NULL && i < picture->samples->len; i++)
    {
      int k = nearest_sample (picture, i, self->pointer, &reach);

      if (k >= 0)
        self->trace = trace_of_sample (picture, i, k);
    }
  reach = MARK_REACH;
  for (guint i = 0; picture != NULL && i < picture->marks->len; i++)
    {
      MdTrace trace = trace_of_mark (&g_array_index (picture->marks, MdPlotMark, i));

      if (distance_to (picture, trace.at, self->pointer) < reach)
        {
          reach = distance_to (picture, trace.at, self->pointer);
          self->trace = trace;
        }
    }
  if (was_shown || self->trace.is_shown)
    gtk_widget_queue_draw (self->area);
}

/* Stops at the graph's first mark on the way to x, if there is one. */
static void
stop_at_mark (MdPlotView *self, const MdPicture *picture, double from, double to)
{
  guint graph = self->trace.graph;

  for (guint i = 0; i < picture->marks->len; i++)
    {
      const MdPlotMark *mark = &g_array_index (picture->marks, MdPlotMark,
                                               from < to ? i : picture->marks->len - 1 - i);
      double pixel[2];

      if ((mark->graph == graph || (mark->kind == MD_MARK_INTERSECTION && mark->other == graph))
          && mark->x != from && mark->x >= MIN (from, to) && mark->x <= MAX (from, to)
          && locate (picture, (double[]){ mark->x, mark->y }, pixel))
        {
          self->trace = trace_of_mark (mark);
          self->trace.graph = graph;
          return;
        }
    }
}

/* A curve may pass through a point twice, and then its parameter says which time this is. */
static int
traced_sample (const MdPlotView *self, const MdPicture *picture, const double *pixel)
{
  const GArray *samples = picture->samples->pdata[self->trace.graph];

  for (guint k = 0; k < samples->len; k++)
    if (g_array_index (samples, MdCurveSample, k).t == self->trace.t)
      return (int)k;
  return nearest_sample (picture, self->trace.graph, pixel, &(double){ INFINITY });
}

static void
step_along (MdPlotView *self, const MdPicture *picture, const double *pixel, int step)
{
  const GArray *samples = picture->samples->pdata[self->trace.graph];
  double from = self->trace.at[0];

  for (int k = traced_sample (self, picture, pixel) + step; k >= 0 && k < (int)samples->len;
       k += step)
    {
      double distance = distance_to (picture, g_array_index (samples, MdCurveSample, k).at, pixel);

      if (distance >= KEY_STEP && isfinite (distance))
        {
          self->trace = trace_of_sample (picture, self->trace.graph, k);
          stop_at_mark (self, picture, from, self->trace.at[0]);
          return;
        }
    }
}

/* The next graph that has a point in view; on a curve, the one with the same x. */
static void
step_across (MdPlotView *self, const MdPicture *picture, const double *pixel, int step)
{
  guint count = picture->samples->len;

  for (guint turn = self->trace.is_shown; turn < count; turn++)
    {
      guint graph
          = ((self->trace.is_shown ? self->trace.graph : 0) + (step > 0 ? turn : count - turn))
            % count;
      const GArray *samples = picture->samples->pdata[graph];
      double least = INFINITY;

      for (guint k = 0; k < samples->len; k++)
        {
          double place[2];

          if (locate (picture, g_array_index (samples, MdCurveSample, k).at, place)
              && fabs (place[0] - pixel[0]) < least)
            {
              least = fabs (place[0] - pixel[0]);
              self->trace = trace_of_sample (picture, graph, k);
            }
        }
      if (isfinite (least))
        return;
    }
}

bool
md_plot_view_trace_key (MdPlotView *self, guint key, bool is_leap)
{
  const MdPicture *picture = studied (self);
  int step = key == GDK_KEY_Right || key == GDK_KEY_Down ? 1 : -1;

  if (key == GDK_KEY_Return && self->trace.is_shown)
    md_plot_view_enter_trace (self);
  if (key < GDK_KEY_Left || key > GDK_KEY_Down || picture == NULL)
    return key == GDK_KEY_Return || (key >= GDK_KEY_Left && key <= GDK_KEY_Down);

  double pixel[] = { picture->plane.frame.x + picture->plane.frame.width / 2, 0 };
  if (self->trace.is_shown)
    locate (picture, self->trace.at, pixel);
  if (!self->trace.is_shown || key == GDK_KEY_Up || key == GDK_KEY_Down)
    step_across (self, picture, pixel, step);
  else if (is_leap)
    stop_at_mark (self, picture, self->trace.at[0], step * (double)INFINITY);
  else
    step_along (self, picture, pixel, step);
  gtk_widget_queue_draw (self->area);
  return true;
}

/* Down to a hundredth of a pixel. */
static char *
coordinate_text (const MdPlane *plane, int axis, double value)
{
  const MdAxis *along = &plane->axes[axis];
  double tolerance = (along->is_logarithmic ? fabs (value) : md_range_length (along->range)) * 2e-6;
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%dg",
              (int)CLAMP (ceil (log10 (fabs (value) / tolerance + 1)), 6, 17));
  return g_strdup (
      fabs (value) < 1e-6 * tolerance ? "0" : g_ascii_formatd (text, sizeof text, format, value));
}

static void
draw_reading (const MdPlotView *self, const MdPicture *picture, cairo_t *cr, const double *pixel)
{
  const char *names[] = { _ ("Root"), _ ("Minimum"), _ ("Maximum"), _ ("Intersection") };
  g_autofree char *x = coordinate_text (&picture->plane, MD_X, self->trace.at[0]);
  g_autofree char *y = coordinate_text (&picture->plane, MD_Y, self->trace.at[1]);
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "%s%s(%s, %s)", self->trace.is_mark ? names[self->trace.mark.kind] : "",
                   self->trace.is_mark ? " " : "", x, y);
  if (!isnan (self->trace.t))
    g_string_append_printf (
        text, "\n%s = %.5g",
        ((const MdGraph *)self->plot->graphs->pdata[self->trace.graph])->variables[0],
        self->trace.t);
  g_string_replace (text, "-", "−", 0);

  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (self->area, text->str);
  int width = 0;
  int height = 0;

  pango_layout_get_pixel_size (layout, &width, &height);

  double left = floor (MAX (2, MIN (pixel[0] + 10, picture->width - width - 14))) + 0.5;
  double top = floor (pixel[1] > height + 20 ? pixel[1] - height - 16 : pixel[1] + 12) + 0.5;

  cairo_rectangle (cr, left, top, width + 10, height + 4);
  md_use_colour (cr, picture->theme.background, 0.94);
  cairo_fill_preserve (cr);
  md_use_colour (cr, picture->theme.ink, 0.3);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  md_use_colour (cr, picture->theme.ink, 1);
  cairo_move_to (cr, left + 5.5, top + 2.5);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

void
md_plot_view_draw_trace (const MdPlotView *self, cairo_t *cr)
{
  const MdPicture *picture = studied (self);
  double pixel[2];

  for (guint i = 0; picture != NULL && i < picture->marks->len; i++)
    if (locate (picture, trace_of_mark (&g_array_index (picture->marks, MdPlotMark, i)).at, pixel)
        && md_picture_legend_row (picture, pixel) == G_MAXUINT)
      {
        cairo_arc (cr, pixel[0], pixel[1], 2.8, 0, 2 * G_PI);
        md_use_colour (cr, picture->theme.ink, 0.55);
        cairo_fill (cr);
      }
  if (picture != NULL && self->trace.is_shown && locate (picture, self->trace.at, pixel))
    {
      cairo_arc (cr, pixel[0], pixel[1], 5, 0, 2 * G_PI);
      md_use_colour (
          cr,
          md_graph_colour (((const MdGraph *)self->plot->graphs->pdata[self->trace.graph])->colour,
                           &picture->theme),
          1);
      cairo_fill (cr);
      draw_reading (self, picture, cr, pixel);
    }
}

/* A mark on its way into the worksheet. The solver is asked first, then the numeric solver. */
typedef struct
{
  MdWorksheet *sheet;
  char *variable;
  char *function; /* NULL for a root */
  char *numeric;  /* the second request, until it is made */
  char *estimate;
} Question;

static void
free_question (void *data)
{
  Question *question = data;

  g_free (question->variable);
  g_free (question->function);
  g_free (question->numeric);
  g_free (question->estimate);
  g_free (question);
}

static void
enter_mark (const Question *question, const char *x, bool is_exact)
{
  g_autofree char *value
      = is_exact ? g_strdup (x)
                 : g_strdup_printf ("approx(%s%s)", x, x == question->estimate ? ", 6" : "");
  g_autofree char *input = question->function == NULL
                               ? g_strdup_printf ("%s = %s", question->variable, value)
                               : g_strdup_printf ("[%s, subst(%s, %s, %s)]", value,
                                                  question->function, question->variable, value);

  md_worksheet_enter (question->sheet, input);
}

/* The worksheet keeps the question, since a session that ends gives no reply. */
static void
on_solved (MdReply *reply, void *data)
{
  Question *question = data;
  MdWorksheet *sheet = question->sheet;
  g_autofree char *numeric = g_steal_pointer (&question->numeric);
  const MdToken *result = reply->status == MD_OK ? md_polish_root (reply->result) : NULL;
  bool is_found
      = result != NULL
        && (numeric != NULL ? md_token_kind (result) == MD_VECTOR && md_token_arity (result) == 1
                            : md_token_kind (result) == MD_EQUAL);
  g_autofree char *x = is_found
                           ? md_print (sheet->session, md_token_operand (result, numeric == NULL),
                                       MD_DIALECT_TYPED)
                           : NULL;

  if (!is_found && numeric != NULL && reply->status != MD_STOPPED)
    md_session_submit (sheet->session, MD_TASK_EVALUATE, numeric, 0, on_solved, question);
  else
    {
      enter_mark (question, is_found ? x : question->estimate, is_found && numeric != NULL);
      g_ptr_array_remove (g_object_get_data (G_OBJECT (sheet), "plot-questions"), question);
    }
  md_reply_free (reply);
}

static void
ask_for_mark (const MdPlotView *self, const MdPlotMark *mark, const char *estimate)
{
  MdWorksheet *sheet = self->sheet;
  const char *variable = ((const MdGraph *)self->plot->graphs->pdata[mark->graph])->variables[0];
  g_autofree char *equation = md_mark_equation (self->plot, mark, sheet->session);
  g_autofree char *low = md_format_constant (mark->bracket.low, 0);
  g_autofree char *high = md_format_constant (mark->bracket.high, 0);
  g_autofree char *exact = g_strdup_printf ("solutions(%s and %s <= %s <= %s, %s)", equation, low,
                                            variable, high, variable);
  Question *question = g_new (Question, 1);

  *question = (Question){
    sheet, g_strdup (variable),
    mark->kind != MD_MARK_ROOT ? md_mark_function (self->plot, mark->graph, sheet->session) : NULL,
    g_strdup_printf ("nsolve(%s, %s, %s, %s)", equation, variable, low, high), g_strdup (estimate)
  };
  if (g_object_get_data (G_OBJECT (sheet), "plot-questions") == NULL)
    g_object_set_data_full (G_OBJECT (sheet), "plot-questions",
                            g_ptr_array_new_with_free_func (free_question),
                            (GDestroyNotify)g_ptr_array_unref);
  g_ptr_array_add (g_object_get_data (G_OBJECT (sheet), "plot-questions"), question);
  md_session_submit (sheet->session, MD_TASK_EVALUATE, exact, 0, on_solved, question);
  g_signal_emit_by_name (sheet, "changed");
}

void
md_plot_view_enter_trace (MdPlotView *self)
{
  const MdPicture *picture = studied (self);

  if (picture == NULL)
    return;

  g_autofree char *x = coordinate_text (&picture->plane, MD_X, self->trace.at[0]);
  g_autofree char *y = coordinate_text (&picture->plane, MD_Y, self->trace.at[1]);
  g_autofree char *point = g_strdup_printf ("approx([%s, %s], 6)", x, y);

  if (self->trace.is_mark)
    ask_for_mark (self, &self->trace.mark, x);
  else
    md_worksheet_enter (self->sheet, point);
}
