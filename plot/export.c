/* Export, through Cairo's own back ends. */
#include "export.h"

#include "drawing.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

static cairo_status_t
append (void *bytes, const unsigned char *data, unsigned length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
new_surface (const char *name, GByteArray *bytes, int width, int height, int scale)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  if (g_str_has_suffix (lower, ".svg"))
    return cairo_svg_surface_create_for_stream (append, bytes, width, height);
  if (g_str_has_suffix (lower, ".pdf"))
    return cairo_pdf_surface_create_for_stream (append, bytes, width, height);
  if (!g_str_has_suffix (lower, ".png"))
    return NULL;

  cairo_surface_t *image
      = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width * scale, height * scale);
  cairo_surface_set_device_scale (image, scale, scale);
  return image;
}

GBytes *
md_export_drawing (MdDrawFunc draw, void *data, const MdTheme *theme, const char *name, int width,
                   int height, int scale, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface = new_surface (name, bytes, width, height, scale);

  if (surface == NULL)
    {
      g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                           _ ("The name must end in .png, .svg or .pdf"));
      return NULL;
    }

  cairo_t *cr = cairo_create (surface);
  md_use_colour (cr, theme->background, 1);
  cairo_paint (cr);
  draw (cr, width, height, theme, data);

  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS
      && cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream (surface, append, bytes);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
  g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_FAILED, cairo_status_to_string (status));
  return NULL;
}

static void
draw_plot (cairo_t *cr, double width, double height, const MdTheme *theme, void *plot)
{
  md_plot_draw (plot, cr, width, height, theme);
}

GBytes *
md_plot_export (const MdPlot *plot, const char *name, int width, int height, int scale,
                GError **error)
{
  return md_export_drawing (draw_plot, (void *)plot, &md_paper_theme, name, width, height, scale,
                            error);
}
