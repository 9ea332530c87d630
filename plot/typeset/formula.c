/* Formulas: a row of boxes, broken into lines. */
#include "typeset/formula.h"

#include "typeset/notation.h"

#include <math.h>
#include <string.h>

#define MUTED_ALPHA 0.58

struct MdFormula
{
  MdPage page;
  MdBox *box;
};

MdFormula *
md_formula_new (double width, long most_atoms)
{
  MdFormula *formula = g_new (MdFormula, 1);

  *formula = (MdFormula){ { .width = width, .budget = most_atoms }, md_box_group () };
  return formula;
}

void
md_formula_free (MdFormula *formula)
{
  md_box_free (formula->box);
  g_free (formula);
}

static MdStyle
top_style (MdFormula *formula)
{
  return (MdStyle){ &formula->page, 1, 1 };
}

static void
add_part (MdFormula *formula, MdBox *part, MdPartFlags flags)
{
  part->muted = (flags & MD_PART_MUTED) != 0;
  md_box_splice (formula->box, part);
}

void
md_formula_add (MdFormula *formula, const MdToken *token, MdPartFlags flags)
{
  formula->page.shows_products = (flags & MD_PART_TYPED) != 0;
  add_part (formula, md_set_apart (token, top_style (formula)), flags);
}

void
md_formula_add_words (MdFormula *formula, const char *words, MdPartFlags flags)
{
  MdStyle style = top_style (formula);
  MdBox *part = md_box_group ();
  MdBox *start = md_box_space (0);

  if (formula->box->children->len > 0)
    md_set_space (part, 0.45, style);
  start->breaks = 1;
  md_box_append (part, start);
  md_set_words (part, words, style);
  md_set_space (part, 0.35, style);
  add_part (formula, part, flags);
}

void
md_formula_add_continued_fraction (MdFormula *formula, const char *const *terms, size_t count,
                                   bool goes_on)
{
  MdStyle style = top_style (formula);
  MdBox *tail = goes_on ? md_box_character (0x22F1, 1) : NULL;

  for (size_t i = count; i-- > 0;)
    {
      MdBox *level = md_box_group ();
      const char *digits = terms[i] + (terms[i][0] == '-');

      if (digits != terms[i])
        md_set_sign (level, "−", 0, style);
      md_set_number (level, digits, strlen (digits), style);
      if (tail != NULL)
        {
          md_set_sign (level, "+", MD_MEDIUM, style);
          md_box_append (
              level, i + 1 == count ? tail : md_build_fraction (md_box_string ("1", 1), tail, 1));
        }
      tail = level;
    }
  if (tail != NULL)
    md_box_append (formula->box, tail);
}

void
md_formula_finish (MdFormula *formula)
{
  formula->box = md_build_lines (formula->box, formula->page.width);
  /* So that plain lines are all of one height. */
  formula->box->ascent = MAX (formula->box->ascent, 0.85) + 0.05;
  formula->box->descent = MAX (formula->box->descent, 0.28) + 0.05;
}

double
md_formula_width (const MdFormula *formula)
{
  return formula->box->width;
}

double
md_formula_height (const MdFormula *formula)
{
  return formula->box->ascent + formula->box->descent;
}

double
md_formula_baseline (const MdFormula *formula)
{
  return formula->box->ascent;
}

bool
md_formula_is_abbreviated (const MdFormula *formula)
{
  return formula->page.abbreviated;
}

void
md_formula_draw (const MdFormula *formula, cairo_t *cr, double x, double y, double size,
                 MdColour colour)
{
  cairo_pattern_t *muted = cairo_pattern_create_rgba (colour.red, colour.green, colour.blue,
                                                      colour.alpha * MUTED_ALPHA);

  cairo_save (cr);
  cairo_translate (cr, x, round (y + formula->box->ascent * size));
  cairo_scale (cr, size, size);
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
  md_box_draw (formula->box, cr, muted);
  cairo_restore (cr);
  cairo_pattern_destroy (muted);
}
