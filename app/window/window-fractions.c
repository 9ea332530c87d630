/* The Continued Fraction action. */
#include "window/window.h"

void
md_window_stream (GtkWidget *widget, G_GNUC_UNUSED const char *action,
                  G_GNUC_UNUSED GVariant *parameter)
{
  MdWindow *self = MD_WINDOW (widget);

  md_fraction_view_play (self->fraction_view,
                         md_entry_value (md_history_get_selected (self->history)));
  md_window_show_view (self, "fraction");
}
