/* The Continued Fraction action. */
#include "window/window.h"

void
md_window_stream (GtkWidget *widget, G_GNUC_UNUSED const char *action,
                  G_GNUC_UNUSED GVariant *parameter)
{
  MdWindow *self = MD_WINDOW (widget);

  md_polish_unref (self->sheet->fraction);
  self->sheet->fraction = md_polish_copy (md_entry_value (md_history_get_selected (self->history)));
  md_fraction_view_show (self->fraction_view, self->sheet->fraction, true);
  md_window_show_view (self, "fraction");
}
