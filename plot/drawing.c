/* Colours, ticks, labels and the legend. */
#include "drawing.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEGEND_ATOMS 40
#define LEGEND_ROWS 8

const MdTheme md_paper_theme = { { 1, 1, 1, 1 }, { 0.1, 0.1, 0.12, 1 }, false };

void
md_use_colour (cairo_t *cr, MdColour colour, double opacity)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha * opacity);
}

/* Okabe and Ito's colours, which colour-blind readers can tell apart; lighter on a dark ground. */
MdColour
md_graph_colour (size_t index, const MdTheme *theme)
{
  static const MdColour colours[] = {
    { 0.00, 0.45, 0.70, 1 }, { 0.84, 0.37, 0.00, 1 }, { 0.00, 0.62, 0.45, 1 },
    { 0.80, 0.47, 0.65, 1 }, { 0.90, 0.62, 0.00, 1 }, { 0.34, 0.71, 0.91, 1 },
  };
  MdColour colour = colours[index % G_N_ELEMENTS (colours)];
  double light = theme->is_dark ? 0.3 : 0;

  return (MdColour){ colour.red + light * (1 - colour.red),
                     colour.green + light * (1 - colour.green),
                     colour.blue + light * (1 - colour.blue), 1 };
}

MdTicks
md_ticks (MdRange range, double most)
{
  double least_step = md_range_length (range) / MAX (most, 1);
  double decade = pow (10, floor (log10 (least_step)));
  double step = decade
                * (least_step <= decade       ? 1
                   : least_step <= 2 * decade ? 2
                   : least_step <= 5 * decade ? 5
                                              : 10);
  double first = ceil (range.low / step - 1e-9);

  return (MdTicks){ first, step, (int)(floor (range.high / step + 1e-9) - first) + 1 };
}

static MdFormula *
label_from (const char *text)
{
  g_autoptr (MdReading) reading = md_read (NULL, text, MD_DIALECT_STORED);
  MdFormula *label = md_formula_new (INFINITY, LEGEND_ATOMS);

  if (reading->polish != NULL)
    md_formula_add (label, md_polish_root (reading->polish), MD_PART_PLAIN);
  md_formula_finish (label);
  return label;
}

MdFormula *
md_name_label (const char *name)
{
  return label_from (name);
}

/* Just enough digits to tell neighbouring ticks apart. */
MdFormula *
md_tick_label (MdTicks ticks, int k)
{
  double value = md_tick_value (ticks, k);
  int last = (int)floor (log10 (ticks.step) + 1e-9);
  int first = value != 0 ? (int)floor (log10 (fabs (value)) + 1e-9) : 0;
  char format[16];
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value == 0)
    return label_from ("0");
  if (first >= -4 && (first < 6 || last <= 0))
    {
      g_snprintf (format, sizeof format, "%%.%df", MAX (0, -last));
      return label_from (g_ascii_formatd (text, sizeof text, format, value));
    }
  g_snprintf (format, sizeof format, "%%.%df", MAX (0, first - last));

  g_autofree char *scientific = g_strdup_printf (
      "%se%d", g_ascii_formatd (text, sizeof text, format, value / pow (10, first)), first);
  return label_from (scientific);
}

void
md_draw_label (cairo_t *cr, MdFormula *label, double x, double y, double x_align, double y_align,
               MdColour colour)
{
  md_formula_draw (label, cr, x - x_align * md_formula_width (label) * MD_LABEL_SIZE,
                   y - y_align * md_formula_height (label) * MD_LABEL_SIZE, MD_LABEL_SIZE, colour);
  md_formula_free (label);
}

void
md_draw_legend (const MdPlot *plot, cairo_t *cr, double x, double y, double width,
                const MdTheme *theme)
{
  double key = plot->dimensions == 2 ? 28 : 6;

  for (guint i = 0; i < MIN (plot->graphs->len, LEGEND_ROWS); i++)
    {
      const MdGraph *graph = plot->graphs->pdata[i];
      MdFormula *label = md_formula_new ((width - key) / MD_LABEL_SIZE, LEGEND_ATOMS);

      md_formula_add (label, md_polish_root (graph->formula), MD_PART_PLAIN);
      md_formula_finish (label);

      double height = ceil (md_formula_height (label) * MD_LABEL_SIZE) + 4;
      md_use_colour (cr, theme->background, 0.88);
      cairo_rectangle (cr, x, y, ceil (key + md_formula_width (label) * MD_LABEL_SIZE) + 6, height);
      cairo_fill (cr);
      md_use_colour (cr, md_graph_colour (i, theme), 1);
      cairo_rectangle (cr, x + 5,
                       round (y + (md_formula_baseline (label) - 0.25) * MD_LABEL_SIZE) + 1,
                       key - 10, plot->dimensions == 2 ? 2 : 0);
      cairo_fill (cr);
      md_draw_label (cr, label, x + key, y + 2, 0, 0, theme->ink);
      y += height;
    }
}

void
md_draw_nothing_in_view (cairo_t *cr, double width, double height, const MdTheme *theme)
{
  MdFormula *label = md_formula_new (0.8 * width / MD_LABEL_SIZE, LEGEND_ATOMS);

  md_formula_add_words (label, _ ("No real value lies in this view"), MD_PART_PLAIN);
  md_formula_finish (label);
  md_use_colour (cr, theme->background, 1);
  cairo_rectangle (cr, 0.5 * width - md_formula_width (label) * MD_LABEL_SIZE / 2 - 4,
                   0.4 * height - 2, md_formula_width (label) * MD_LABEL_SIZE + 8,
                   md_formula_height (label) * MD_LABEL_SIZE + 4);
  cairo_fill (cr);
  md_draw_label (cr, label, 0.5 * width, 0.4 * height, 0.5, 0, theme->ink);
}
