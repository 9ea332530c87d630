/* The charts of a continued fraction. All but Euclid's squares are drawn from its survey, so they
 * cost the same for ten million terms as for a thousand. */
#include "charts/charts.h"

#include "charts/frame.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define KHINCHIN 2.6854520010653064
#define LEVY 3.2758229187218112
#define LONGEST_LINEAR 200 /* terms; beyond that, their axis is logarithmic */
#define SQUARED_TERMS 24

enum
{
  FIRST,
  SECOND,
  THIRD
};

static double
last_index (const MdSurvey *survey)
{
  return (double)MAX (survey->count, 11) - 1;
}

static double
place_of (const MdChartFrame *frame, const MdSurvey *survey, size_t index)
{
  return md_frame_x (frame, survey->count > LONGEST_LINEAR ? log10 ((double)index) : (double)index);
}

static void
draw_term_axes (MdChartFrame *frame, const MdSurvey *survey, MdRange y, MdAxisKind y_kind)
{
  bool is_long = survey->count > LONGEST_LINEAR;

  md_frame_draw_axes (
      frame, (MdRange){ 0, 1.02 * (is_long ? log10 (last_index (survey)) : last_index (survey)) },
      is_long ? MD_AXIS_POWERS : MD_AXIS_WHOLE, _ ("Number of the term"), y, y_kind);
}

static void
draw_sizes (MdChartFrame *frame, const MdExpansion *expansion)
{
  const MdSurvey *survey = md_expansion_survey (expansion);
  const MdSample *record = &survey->samples[0];

  for (size_t i = 1; i < survey->sample_count; i++)
    if (survey->samples[i].is_record
        && survey->samples[i].largest_index < md_expansion_count (expansion))
      record = &survey->samples[i];

  const char *term = md_expansion_term (expansion, record->largest_index);
  g_autofree char *latest = g_strdup_printf (_ ("Records (highest: %.20s%s, at term %zu)"), term,
                                             strlen (term) > 20 ? "…" : "", record->largest_index);
  md_frame_add_key (frame, MD_KEY_LINE, FIRST,
                    survey->count > LONGEST_LINEAR ? _ ("Largest term nearby") : _ ("Terms"));
  md_frame_add_key (frame, MD_KEY_DOT, SECOND, record->is_record ? latest : _ ("Records"));
  draw_term_axes (frame, survey,
                  (MdRange){ -0.06 * MAX (record->largest, 1), 1.08 * MAX (record->largest, 1) },
                  MD_AXIS_POWERS);
  for (size_t i = 1; i < survey->sample_count; i++)
    {
      cairo_move_to (frame->cr, place_of (frame, survey, survey->samples[i].largest_index),
                     frame->bottom);
      cairo_rel_line_to (frame->cr, 0,
                         md_frame_y (frame, survey->samples[i].largest) - frame->bottom);
    }
  md_use_colour (frame->cr, md_graph_colour (FIRST, frame->theme), 1);
  cairo_set_line_width (frame->cr, CLAMP (150.0 / (double)survey->sample_count, 0.7, 3));
  cairo_stroke (frame->cr);
  for (size_t i = 1; i < survey->sample_count; i++)
    if (survey->samples[i].is_record)
      md_frame_dot (frame, place_of (frame, survey, survey->samples[i].largest_index),
                    md_frame_y (frame, survey->samples[i].largest), SECOND);
}

static void
draw_errors (MdChartFrame *frame, const MdExpansion *expansion)
{
  const MdSurvey *survey = md_expansion_survey (expansion);
  double typical = -2 * log10 (LEVY) * last_index (survey);
  double least = typical;

  for (size_t i = 0; i < survey->sample_count; i++)
    if (isfinite (survey->samples[i].error))
      least = MIN (least, survey->samples[i].error);
  md_frame_add_key (frame, MD_KEY_LINE, FIRST, _ ("Error of the convergent"));
  md_frame_add_key (frame, MD_KEY_DASHES, SECOND, _ ("For almost every number"));
  md_frame_draw_axes (frame, (MdRange){ 0, 1.02 * last_index (survey) }, MD_AXIS_WHOLE,
                      _ ("Number of the term"), (MdRange){ 1.04 * least, 0 }, MD_AXIS_POWERS);
  for (size_t i = 0; i < survey->sample_count; i++)
    if (isfinite (survey->samples[i].error))
      cairo_line_to (frame->cr, md_frame_x (frame, (double)survey->samples[i].index),
                     md_frame_y (frame, survey->samples[i].error));
  md_frame_stroke (frame, MD_KEY_LINE, FIRST);
  cairo_move_to (frame->cr, frame->left, frame->top);
  cairo_line_to (frame->cr, md_frame_x (frame, last_index (survey)), md_frame_y (frame, typical));
  md_frame_stroke (frame, MD_KEY_DASHES, SECOND);
  for (size_t i = 0; i < survey->sample_count && survey->count <= 40; i++)
    if (isfinite (survey->samples[i].error))
      md_frame_dot (frame, md_frame_x (frame, (double)i),
                    md_frame_y (frame, survey->samples[i].error), FIRST);
}

/* The share of the terms that are k or more, for almost every number. */
static double
gauss_kuzmin_tail (double k)
{
  return log2 (1 + 1 / k);
}

static void
draw_frequencies (MdChartFrame *frame, const MdExpansion *expansion)
{
  const MdSurvey *survey = md_expansion_survey (expansion);
  double percent = 100 / (double)MAX (survey->count - 1, 1);
  double highest = 45;

  for (size_t i = 0; i <= MD_TERMS_TALLIED; i++)
    highest = MAX (highest, percent * (double)survey->tallies[i]);
  md_frame_add_key (frame, MD_KEY_BLOCK, FIRST, _ ("Percentage of the terms"));
  md_frame_add_key (frame, MD_KEY_DOT, SECOND, _ ("Gauss–Kuzmin law"));
  md_frame_draw_axes (frame, (MdRange){ 0.4, MD_TERMS_TALLIED + 1.7 }, MD_AXIS_BARE,
                      _ ("Value of the term"), (MdRange){ 0, 1.05 * highest }, MD_AXIS_LINEAR);
  for (size_t i = 0; i <= MD_TERMS_TALLIED; i++)
    {
      double k = (double)i + 1;
      bool is_rest = i == MD_TERMS_TALLIED;
      double left = md_frame_x (frame, k - 0.36);
      char name[16];

      md_use_colour (frame->cr, md_graph_colour (FIRST, frame->theme), 0.9);
      cairo_rectangle (frame->cr, left, frame->bottom, md_frame_x (frame, k + 0.36) - left,
                       md_frame_y (frame, percent * (double)survey->tallies[i]) - frame->bottom);
      cairo_fill (frame->cr);
      md_frame_dot (
          frame, md_frame_x (frame, k),
          md_frame_y (frame,
                      100 * (gauss_kuzmin_tail (k) - (is_rest ? 0 : gauss_kuzmin_tail (k + 1)))),
          SECOND);
      g_snprintf (name, sizeof name, "%zu%s", i + 1, is_rest ? "+" : "");
      md_draw_label (frame->cr, md_words_label (name), md_frame_x (frame, k) + (is_rest ? 7 : 2),
                     frame->bottom + 4, 0.5, 0, frame->theme->ink);
    }
}

static double
mean_of (const MdSample *sample, size_t which)
{
  return pow (10, MIN (which == FIRST ? sample->khinchin : sample->levy, 300));
}

static void
draw_means (MdChartFrame *frame, const MdExpansion *expansion)
{
  const MdSurvey *survey = md_expansion_survey (expansion);
  const MdSample *last = &survey->samples[survey->sample_count - 1];
  g_autofree char *geometric = g_strdup_printf (_ ("Geometric mean %.5g"), mean_of (last, FIRST));
  g_autofree char *growth
      = g_strdup_printf (_ ("Growth of the denominator %.5g"), mean_of (last, SECOND));
  g_autofree char *khinchin = g_strdup_printf (_ ("Khinchin’s %.5g"), KHINCHIN);
  g_autofree char *levy = g_strdup_printf (_ ("Lévy’s %.5g"), LEVY);
  double highest = 4;

  for (size_t i = 1; i < survey->sample_count; i++)
    highest = MAX (highest, mean_of (&survey->samples[i], SECOND));
  md_frame_add_key (frame, MD_KEY_LINE, FIRST, geometric);
  md_frame_add_key (frame, MD_KEY_DASHES, FIRST, khinchin);
  md_frame_add_key (frame, MD_KEY_LINE, SECOND, growth);
  md_frame_add_key (frame, MD_KEY_DASHES, SECOND, levy);
  /* A large early term must not flatten the rest, so the curves may leave by the top. */
  highest = MIN (1.05 * highest, 1.6 * MAX (LEVY, mean_of (last, SECOND)));
  draw_term_axes (frame, survey, (MdRange){ 0.8, highest }, MD_AXIS_LINEAR);
  cairo_rectangle (frame->cr, frame->left, frame->top, frame->right - frame->left,
                   frame->bottom - frame->top);
  cairo_clip (frame->cr);
  for (size_t which = FIRST; which <= SECOND; which++)
    {
      cairo_move_to (frame->cr, frame->left, md_frame_y (frame, which == FIRST ? KHINCHIN : LEVY));
      cairo_rel_line_to (frame->cr, frame->right - frame->left, 0);
      md_frame_stroke (frame, MD_KEY_DASHES, which);
      for (size_t i = 1; i < survey->sample_count; i++)
        cairo_line_to (
            frame->cr, place_of (frame, survey, survey->samples[i].index),
            frame->bottom
                - (frame->bottom - frame->top)
                      * MIN (md_range_fraction (frame->y, mean_of (&survey->samples[i], which)),
                             100));
      md_frame_stroke (frame, MD_KEY_LINE, which);
    }
}

/* A row of squares, or a column if `axis` is 1, at the corner of the rectangle that is left. */
static void
draw_row (const MdChartFrame *frame, const double *corner, size_t axis, double side, double count,
          size_t colour)
{
  cairo_t *cr = frame->cr;
  double size[2] = { side, side };
  char text[32];

  size[axis] *= count;
  cairo_rectangle (cr, corner[0], corner[1], size[0], size[1]);
  md_use_colour (cr, md_graph_colour (colour, frame->theme), 0.4);
  cairo_fill_preserve (cr);
  for (int k = 1; side > 2 && k < count; k++)
    {
      cairo_move_to (cr, corner[0] + (axis == 0 ? k * side : 0),
                     corner[1] + (axis == 1 ? k * side : 0));
      cairo_rel_line_to (cr, axis == 0 ? 0 : side, axis == 1 ? 0 : side);
    }
  md_use_colour (cr, md_graph_colour (colour, frame->theme), 1);
  cairo_set_line_width (cr, MIN (1, side / 4));
  cairo_stroke (cr);
  g_snprintf (text, sizeof text, "%.0f", count);
  if (side > 10 + 7 * (double)strlen (text))
    md_draw_label (cr, md_name_label (text), corner[0] + side / 2, corner[1] + side / 2, 0.5, 0.5,
                   frame->theme->ink);
}

/* Each term is the number of squares that Euclid's algorithm cuts from what is left of a rectangle.
 */
static void
draw_squares (MdChartFrame *frame, const MdExpansion *expansion)
{
  double whole_part = g_ascii_strtod (md_expansion_term (expansion, 0), NULL);
  size_t first = md_expansion_count (expansion) > 1 && (whole_part < 1 || whole_part > 8);
  size_t count = MIN (md_expansion_count (expansion) - first, SQUARED_TERMS);
  double terms[SQUARED_TERMS];
  double tails[SQUARED_TERMS + 1];

  tails[count] = INFINITY;
  for (size_t i = count; i-- > 0;)
    {
      terms[i] = MIN (g_ascii_strtod (md_expansion_term (expansion, first + i), NULL), 1e100);
      tails[i] = terms[i] + 1 / tails[i + 1];
    }
  for (size_t i = 0; i < MIN (count, 6); i++)
    {
      const char *term = md_expansion_term (expansion, first + i);
      g_autofree char *words = g_strdup_printf (_ ("Term %zu: %.12s%s"), first + i, term,
                                                strlen (term) > 12 ? "…" : "");

      md_frame_add_key (frame, MD_KEY_BLOCK, i, words);
    }
  if (tails[0] < 1)
    return;

  double side = MIN (frame->bottom - frame->top - 8, (frame->right - frame->left) / tails[0]);
  double corner[2] = { (frame->left + frame->right - side * tails[0]) / 2,
                       (frame->top + frame->bottom - side) / 2 };
  for (size_t i = 0; i < count && side > 0.01; i++)
    {
      draw_row (frame, corner, i % 2, side, terms[i], i);
      corner[i % 2] += side * terms[i];
      side /= tails[i + 1];
    }
}

static const struct
{
  const char *name, *title;
  void (*draw) (MdChartFrame *frame, const MdExpansion *expansion);
} charts[MD_CHARTS] = {
  { "sizes", N_ ("Term Sizes and Records"), draw_sizes },
  { "errors", N_ ("Errors of the Convergents"), draw_errors },
  { "frequencies", N_ ("Term Frequencies"), draw_frequencies },
  { "means", N_ ("Running Means"), draw_means },
  { "squares", N_ ("Euclid’s Squares"), draw_squares },
};

const char *
md_chart_name (MdChart chart)
{
  return charts[chart].name;
}

const char *
md_chart_title (MdChart chart)
{
  return _ (charts[chart].title);
}

void
md_chart_draw (MdChart chart, const MdExpansion *expansion, cairo_t *cr, double width,
               double height, const MdTheme *theme)
{
  MdChartFrame frame = md_frame_new (cr, width, height, theme);

  cairo_save (cr);
  if (expansion != NULL && md_expansion_count (expansion) > 0)
    charts[chart].draw (&frame, expansion);
  else
    md_draw_label (cr, md_words_label (_ ("No terms yet")), width / 2, height / 2, 0.5, 0.5,
                   theme->ink);
  cairo_restore (cr);
}

void
md_draw_bounds (const MdWalkStep *step, cairo_t *cr, double width, double height,
                const MdTheme *theme)
{
  MdChartFrame frame = md_frame_new (cr, width, height, theme);
  double y = floor (height / 4) + 0.5;

  if (step->low == NULL || !(MAX (-step->low_value, step->high_value) < 1e12))
    return;
  frame.x = (MdRange){ floor (step->low_value) - 1.2, floor (step->high_value) + 2.2 };

  MdTicks ticks = md_ticks (frame.x, MIN (width / 60, md_range_length (frame.x)));
  double left = md_frame_x (&frame, step->low_value);
  double right = md_frame_x (&frame, step->high_value);
  for (int k = 0; k < ticks.count; k++)
    md_draw_label (cr, md_tick_label (ticks, k), md_frame_x (&frame, md_tick_value (ticks, k)),
                   y + 8, 0.5, 0, theme->ink);
  cairo_move_to (cr, MIN (left, right - 1.5), y);
  cairo_line_to (cr, MAX (right, left + 1.5), y);
  md_frame_stroke (&frame, MD_KEY_BLOCK, step->move == MD_MOVE_EMIT ? THIRD : SECOND);
  cairo_move_to (cr, frame.left, y);
  cairo_line_to (cr, frame.right, y);
  for (int k = 0; k < ticks.count; k++)
    {
      cairo_move_to (cr, floor (md_frame_x (&frame, md_tick_value (ticks, k))) + 0.5, y - 7);
      cairo_rel_line_to (cr, 0, 14);
    }
  md_use_colour (cr, theme->ink, 0.6);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}
