/* Real text in SVG, where Cairo would write only the outlines of glyphs. */
#pragma once

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

/* From now on, text that is drawn on the SVG surface is collected instead. */
void md_svg_text_begin (cairo_surface_t *surface);

/* Collects text that starts at (x, y) on its baseline, in user units and the current colour.
 * Returns false if the caller must draw it. */
bool md_svg_text_add (cairo_t *cr, const char *text, double x, double y, double width, double size);

/* Puts the collected text, if there is any, into the bytes of the finished surface. */
void md_svg_text_end (cairo_surface_t *surface, GByteArray *svg);
