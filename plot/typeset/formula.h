/* Typeset mathematics. A formula is made of parts, then finished, and then measured and drawn.
 * Lengths are in ems. */
#pragma once

#include "mediant.h"

#include <cairo.h>

typedef struct MdFormula MdFormula;

typedef struct
{
  double red, green, blue, alpha;
} MdColour;

typedef enum
{
  MD_PART_PLAIN = 0,
  MD_PART_MUTED = 1 << 0,
  MD_PART_TYPED = 1 << 1, /* input, in which a product must not look like a call */
} MdPartFlags;

/* Lines are broken at `width`, and what has more than about `most_atoms` is abbreviated. */
MdFormula *md_formula_new (double width, long most_atoms);
void md_formula_free (MdFormula *formula);

void md_formula_add (MdFormula *formula, const MdToken *token, MdPartFlags flags);
/* Upright text, with a space each side unless it comes first. */
void md_formula_add_words (MdFormula *formula, const char *words, MdPartFlags flags);
/* a0 + 1/(a1 + ...), from terms in decimal. */
void md_formula_add_continued_fraction (MdFormula *formula, const char *const *terms, size_t count,
                                        bool goes_on);
void md_formula_finish (MdFormula *formula);

double md_formula_width (const MdFormula *formula);
double md_formula_height (const MdFormula *formula);
/* From the top to the first baseline. */
double md_formula_baseline (const MdFormula *formula);
bool md_formula_is_abbreviated (const MdFormula *formula);

/* (x, y) is the top left corner, and an em is `size` long. */
void md_formula_draw (const MdFormula *formula, cairo_t *cr, double x, double y, double size,
                      MdColour colour);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdFormula, md_formula_free)
