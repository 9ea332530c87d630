/* The whole of a long result, cut into lines that are made as they scroll into view. */
#include "window/text-window.h"

#include "window/line-model.h"

#include <glib/gi18n.h>

#define LINE_BYTES 80

/* The start of the character at or after that byte. */
static const char *
line_start (const GString *text, guint index)
{
  const char *at = text->str + MIN ((size_t)index * LINE_BYTES, text->len);

  while ((*at & 0xC0) == 0x80)
    at++;
  return at;
}

static char *
make_line (guint index, void *text)
{
  return g_strndup (line_start (text, index),
                    (size_t)(line_start (text, index + 1) - line_start (text, index)));
}

static void
free_text (void *text)
{
  g_string_free (text, TRUE);
}

static void
copy_text (GtkWidget *button, const GString *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (button), text->str);
}

void
md_show_whole_result (GtkWindow *parent, const MdEntry *entry)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (MD_RESOURCES "ui/text-window.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  GString *text = g_string_new (entry->outcome->text);
  g_autoptr (MdLineModel) lines = md_line_model_new (make_line, text, free_text);
  g_autofree char *title = g_strdup_printf (_ ("Result #%u"), entry->label);

  md_line_model_resize (lines, (guint)((text->len + LINE_BYTES - 1) / LINE_BYTES), 0);
  md_line_model_show_in (lines, GTK_LIST_VIEW (gtk_builder_get_object (builder, "lines")), FALSE);
  g_signal_connect (gtk_builder_get_object (builder, "copy"), "clicked", G_CALLBACK (copy_text),
                    text);
  gtk_window_set_title (window, title);
  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}
