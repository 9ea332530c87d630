/* The Plot action. */
#include "window/plot-parts.h"
#include "window/window.h"

void
md_window_add_graph (GtkWidget *window, const MdToken *formula, size_t dimensions)
{
  MdWindow *self = MD_WINDOW (window);
  g_autoptr (GError) error = NULL;

  if (md_plot_view_add (dimensions == 2 ? self->plane_view : self->space_view, formula, &error))
    md_window_show_view (self, dimensions == 2 ? "plane" : "space");
  else
    md_window_toast (self, error->message);
}

/* The session dies with the window, and then gives no reply. */
static void
on_resolved (MdReply *reply, void *data)
{
  MdWindow *self = data;

  if (self->sheet != NULL && reply->status == MD_OK)
    md_window_add_graph (GTK_WIDGET (self), md_polish_root (reply->result),
                         md_plot_dimensions_for (md_polish_root (reply->result)));
  else if (self->sheet != NULL)
    md_window_toast (self, reply->message);
  md_reply_free (reply);
  md_window_update (self);
}

/* Simplifying may widen a domain, as it does for sqrt(x)^2, so it is the input that is plotted. */
void
md_window_plot (GtkWidget *widget, G_GNUC_UNUSED const char *action,
                G_GNUC_UNUSED GVariant *parameter)
{
  MdWindow *self = MD_WINDOW (widget);

  md_session_submit (self->sheet->session, MD_TASK_RESOLVE,
                     md_history_get_selected (self->history)->input, 0, on_resolved, self);
  md_window_update (self);
}
