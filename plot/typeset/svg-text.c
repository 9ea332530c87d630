/* Collecting glyphs into SVG text elements. Neighbours in one style make one element, so that a
 * word or a number can be searched for and edited. */
#include "typeset/svg-text.h"

#include <math.h>

#define FAMILIES "'Latin Modern Roman', 'CMU Serif', serif"
#define CLOSING "</svg>"

typedef struct
{
  GString *elements;
  GString *style; /* of the element that is open, with its baseline; empty if none is */
  double end;     /* of its text so far */
} Collection;

static const cairo_user_data_key_t key;

static void
free_collection (void *data)
{
  Collection *collection = data;

  g_string_free (collection->elements, TRUE);
  g_string_free (collection->style, TRUE);
  g_free (collection);
}

void
md_svg_text_begin (cairo_surface_t *surface)
{
  Collection *collection = g_new (Collection, 1);

  *collection = (Collection){ g_string_new (NULL), g_string_new (NULL), 0 };
  cairo_surface_set_user_data (surface, &key, collection, free_collection);
}

static void
append_attribute (GString *text, const char *name, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (text, " %s=\"%s\"", name,
                          g_ascii_formatd (digits, sizeof digits, "%.2f", value));
}

static void
close_element (Collection *collection)
{
  if (collection->style->len > 0)
    g_string_append (collection->elements, "</text>\n");
  g_string_truncate (collection->style, 0);
}

static bool
is_italic (gunichar c)
{
  return c == 0x210E || (c >= 0x1D434 && c <= 0x1D467) || (c >= 0x1D6E2 && c <= 0x1D71B);
}

bool
md_svg_text_add (cairo_t *cr, const char *text, double x, double y, double width, double size)
{
  Collection *collection = cairo_surface_get_user_data (cairo_get_target (cr), &key);
  double colour[4];
  cairo_matrix_t matrix;

  cairo_get_matrix (cr, &matrix);
  if (collection == NULL || matrix.xy != 0 || matrix.yx != 0
      || cairo_pattern_get_rgba (cairo_get_source (cr), colour, colour + 1, colour + 2, colour + 3)
             != CAIRO_STATUS_SUCCESS)
    return false;

  bool slants = is_italic (g_utf8_get_char (text));
  g_autoptr (GString) style = g_string_new (slants ? " font-style=\"italic\"" : "");
  g_autofree char *plain = slants ? g_utf8_normalize (text, -1, G_NORMALIZE_NFKC) : g_strdup (text);
  g_autofree char *escaped = g_markup_escape_text (plain, -1);

  cairo_user_to_device (cr, &x, &y);
  append_attribute (style, "y", y);
  append_attribute (style, "font-size", size * matrix.yy);
  append_attribute (style, "fill-opacity", colour[3]);
  g_string_append_printf (style, " fill=\"#%02lx%02lx%02lx\"", lround (255 * colour[0]),
                          lround (255 * colour[1]), lround (255 * colour[2]));
  if (!g_string_equal (style, collection->style) || fabs (x - collection->end) > 0.01)
    {
      close_element (collection);
      append_attribute (g_string_append (collection->elements, "<text"), "x", x);
      g_string_append_printf (collection->elements, "%s>", style->str);
      g_string_assign (collection->style, style->str);
    }
  g_string_append (collection->elements, escaped);
  collection->end = x + width * matrix.xx;
  return true;
}

void
md_svg_text_end (cairo_surface_t *surface, GByteArray *svg)
{
  Collection *collection = cairo_surface_get_user_data (surface, &key);
  const char *closing
      = collection != NULL ? g_strrstr_len ((const char *)svg->data, svg->len, CLOSING) : NULL;

  if (closing == NULL)
    return;
  close_element (collection);

  g_autofree char *ending = g_strconcat ("<g font-family=\"" FAMILIES "\">\n",
                                         collection->elements->str, "</g>\n" CLOSING "\n", NULL);
  g_byte_array_set_size (svg, (guint)(closing - (const char *)svg->data));
  g_byte_array_append (svg, (const guint8 *)ending, (guint)strlen (ending));
}
