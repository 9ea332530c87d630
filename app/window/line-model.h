/* A list of lines that are made only when they are shown, so that it can have millions. */
#pragma once

#include <gtk/gtk.h>

#define MD_TYPE_LINE_MODEL (md_line_model_get_type ())
G_DECLARE_FINAL_TYPE (MdLineModel, md_line_model, MD, LINE_MODEL, GObject)

/* Gives new text. */
typedef char *(*MdLineFunc) (guint index, void *data);

/* Its items are GtkStringObjects. `destroy` may be NULL. */
MdLineModel *md_line_model_new (MdLineFunc make_line, void *data, GDestroyNotify destroy);

/* The lines from `first_changed` on are made anew. */
void md_line_model_resize (MdLineModel *self, guint count, guint first_changed);

/* Makes a list show the lines, as labels. They can be activated if the list is set for one click.
 */
void md_line_model_show_in (MdLineModel *self, GtkListView *view, gboolean as_markup);
