/* The mathematics font. All lengths are in ems, with y upward. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <hb-ot.h>
#include <stdbool.h>

typedef struct
{
  double advance, ascent, descent, italic;
} MdGlyphMetrics;

/* 0 if the font lacks the character. */
hb_codepoint_t md_font_glyph (gunichar character);
MdGlyphMetrics md_font_metrics (hb_codepoint_t glyph);
double md_font_constant (hb_ot_math_constant_t constant);

/* A glyph placed `rise` above the first of its assembly. */
typedef struct
{
  hb_codepoint_t glyph;
  double rise;
} MdGlyphPart;

/* An array of MdGlyphPart: the smallest variant at least that tall, or else an assembly, or else
 * the tallest variant that there is. */
GArray *md_font_stretch (hb_codepoint_t glyph, double height);

/* Selects the font, unhinted, at a size in user units. */
void md_font_select (cairo_t *cr, double size);
