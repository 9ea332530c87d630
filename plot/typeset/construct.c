/* Fractions, radicals, scripts and brackets, placed by the constants of the font's MATH table. */
#include "typeset/construct.h"

#define CONSTANT(name) (md_font_constant (HB_OT_MATH_CONSTANT_##name) * size)
#define INDENT 1.0
#define LINE_GAP 0.4

static void
place_centred (MdBox *group, MdBox *child, double width, double y)
{
  md_box_place (group, child, (width - child->width) / 2, y);
}

MdBox *
md_build_fraction (MdBox *above, MdBox *below, double size)
{
  MdBox *fraction = md_box_group ();
  double margin = 0.12 * size;
  double width = MAX (above->width, below->width) + 3 * margin;
  double thickness = CONSTANT (FRACTION_RULE_THICKNESS);
  double axis = CONSTANT (AXIS_HEIGHT);

  place_centred (
      fraction, above, width,
      MAX (CONSTANT (FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP),
           axis + thickness / 2 + CONSTANT (FRACTION_NUM_DISPLAY_STYLE_GAP_MIN) + above->descent));
  place_centred (
      fraction, below, width,
      MIN (-CONSTANT (FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN),
           axis - thickness / 2 - CONSTANT (FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN) - below->ascent));
  place_centred (fraction, md_box_rule (width - 2 * margin, thickness), width,
                 axis - thickness / 2);
  fraction->width = width;
  return fraction;
}

MdBox *
md_build_radical (MdBox *radicand, double size)
{
  MdBox *radical = md_box_group ();
  double thickness = CONSTANT (RADICAL_RULE_THICKNESS);
  double gap = CONSTANT (RADICAL_DISPLAY_STYLE_VERTICAL_GAP);
  double needed = radicand->ascent + radicand->descent + gap + thickness;
  MdBox *sign = md_box_stretched (0x221A, needed, size);
  double top
      = radicand->ascent + gap + thickness + MAX (0, sign->ascent + sign->descent - needed) / 3;

  md_box_place (radical, sign, 0, top - sign->ascent);
  md_box_place (radical, md_box_rule (radicand->width + 0.08 * size, thickness),
                sign->width - 0.02 * size, top - thickness);
  md_box_place (radical, radicand, sign->width, 0);
  radical->width += 0.05 * size;
  radical->ascent += thickness;
  return radical;
}

MdBox *
md_build_overline (MdBox *inner, double size)
{
  MdBox *group = md_box_group ();

  md_box_place (group, md_box_rule (inner->width, CONSTANT (OVERBAR_RULE_THICKNESS)), 0,
                inner->ascent + CONSTANT (OVERBAR_VERTICAL_GAP));
  md_box_place (group, inner, 0, 0);
  return group;
}

MdBox *
md_build_scripts (MdBox *nucleus, MdBox *above, MdBox *below, double size)
{
  MdBox *group = md_box_group ();
  bool is_tall = nucleus->ascent + nucleus->descent > 1.05 * size;

  group->breaks = nucleus->breaks;
  md_box_place (group, nucleus, 0, 0);
  if (above != NULL)
    md_box_place (group, above, nucleus->width,
                  MAX (MAX (CONSTANT (SUPERSCRIPT_SHIFT_UP),
                            above->descent + CONSTANT (SUPERSCRIPT_BOTTOM_MIN)),
                       is_tall ? nucleus->ascent - CONSTANT (SUPERSCRIPT_BASELINE_DROP_MAX) : 0));
  if (below != NULL)
    md_box_place (group, below, nucleus->width - nucleus->italic,
                  -MAX (MAX (0.7 * CONSTANT (SUBSCRIPT_SHIFT_DOWN),
                             below->ascent - CONSTANT (SUBSCRIPT_TOP_MAX)),
                        is_tall ? nucleus->descent : 0));
  group->width += CONSTANT (SPACE_AFTER_SCRIPT);
  return group;
}

MdBox *
md_build_limits (MdBox *nucleus, MdBox *above, MdBox *below, double size)
{
  MdBox *group = md_box_group ();
  double width = MAX (nucleus->width,
                      MAX (above != NULL ? above->width : 0, below != NULL ? below->width : 0));

  place_centred (group, nucleus, width, 0);
  if (above != NULL)
    place_centred (group, above, width,
                   nucleus->ascent + CONSTANT (UPPER_LIMIT_GAP_MIN) + above->descent);
  if (below != NULL)
    place_centred (group, below, width,
                   -nucleus->descent - CONSTANT (LOWER_LIMIT_GAP_MIN) - below->ascent);
  return group;
}

MdBox *
md_build_grid (GPtrArray *cells, size_t columns, double size)
{
  g_autofree double *widths = g_new0 (double, columns);
  MdBox *grid = md_box_group ();
  MdBox *centred = md_box_group ();
  double y = 0;

  for (guint i = 0; i < cells->len; i++)
    widths[i % columns] = MAX (widths[i % columns], ((MdBox *)cells->pdata[i])->width + 0.9 * size);
  for (size_t first = 0; first < cells->len; first += columns)
    {
      MdBox *line = md_box_group ();
      double x = -0.3 * size;

      for (size_t j = 0; j < columns; j++)
        {
          MdBox *cell = cells->pdata[first + j];

          md_box_place (line, cell, x + (widths[j] - cell->width) / 2, 0);
          x += widths[j];
        }
      line->width = x - 0.3 * size;
      y -= MAX (line->ascent, 0.7 * size);
      md_box_place (grid, line, 0, y);
      y -= MAX (line->descent, 0.2 * size) + LINE_GAP * size;
    }
  g_ptr_array_unref (cells);
  grid->descent = -y - LINE_GAP * size;
  md_box_place (centred, grid, 0, grid->descent / 2 + CONSTANT (AXIS_HEIGHT));
  return centred;
}

void
md_append_bracketed (MdBox *row, gunichar opener, MdBox *inner, gunichar closer, double size)
{
  double reach
      = 2 * MAX (inner->ascent - CONSTANT (AXIS_HEIGHT), inner->descent + CONSTANT (AXIS_HEIGHT));
  /* As in TeX, a bracket may fall a little short, so that an exponent does not enlarge it. */
  double height = MAX (0.8 * reach, reach - 0.25 * size);

  if (opener != 0)
    md_box_append (row, md_box_stretched (opener, height, size));
  md_box_splice (row, inner);
  if (closer != 0)
    md_box_append (row, md_box_stretched (closer, height, size));
}

/* The best place to end the line that starts at `first`: the lowest break in its last part. */
static guint
find_break (MdBox *const *items, guint count, guint first, double width)
{
  guint best = count;

  for (guint i = first + 1; i < count; i++)
    {
      double used = items[i]->x - items[first]->x;

      if (used > width && best < count)
        return best;
      if (items[i]->breaks != 0
          && (best == count || items[i]->breaks <= items[best]->breaks
              || items[best]->x - items[first]->x < (items[best]->breaks == 1 ? 0.2 : 0.6) * width))
        best = i;
    }
  return items[count - 1]->x + items[count - 1]->width - items[first]->x <= width ? count : best;
}

MdBox *
md_build_lines (MdBox *row, double width)
{
  if (row->width <= width)
    return row;

  gsize count = 0;
  g_autofree MdBox **items = (MdBox **)g_ptr_array_steal (row->children, &count);
  MdBox *lines = md_box_group ();

  for (guint first = 0; first < count;)
    {
      double indent = first > 0 ? INDENT : 0;
      guint end = find_break (items, (guint)count, first, width - indent);
      MdBox *line = md_box_group ();

      for (; first < end; first++)
        md_box_append (line, items[first]);
      md_box_place (lines, line, indent,
                    indent > 0 ? -lines->descent - LINE_GAP - MAX (line->ascent, 0.7) : 0);
      lines->descent = MAX (lines->descent, 0.2 - line->y);
    }
  md_box_free (row);
  return lines;
}
