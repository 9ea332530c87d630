/* The plot widget: dragging pans a plane and turns a space, and scrolling zooms. */
#include "window/plot-view.h"

#include "export.h"
#include "window/dialogs.h"
#include "window/math-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define ZOOM_STEP 1.25
#define KEY_STEP 24 /* pixels */
#define DEGREES_A_PIXEL 0.5
#define EXPORT_WIDTH 720
#define EXPORT_HEIGHT 540

struct _MdPlotView
{
  GtkBox parent_instance;
  MdWorksheet *sheet;
  MdPlot *plot;
  GtkStack *stack;
  AdwStatusPage *empty;
  GtkWidget *area;
  double dragged_x, dragged_y, pointer_x, pointer_y;
};

G_DEFINE_FINAL_TYPE (MdPlotView, md_plot_view, GTK_TYPE_BOX)

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
  const MdPlotView *self = data;
  bool is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  double ground = is_dark ? 0.118 : 1;

  md_plot_draw (
      self->plot, cr, width, height,
      &(MdTheme){ { ground, ground, ground, 1 }, md_widget_ink (GTK_WIDGET (area)), is_dark });
}

void
md_plot_view_show (MdPlotView *self, MdWorksheet *sheet, MdPlot *plot)
{
  g_set_object (&self->sheet, sheet);
  self->plot = plot;
  adw_status_page_set_description (
      self->empty,
      plot->dimensions == 2
          ? _ ("Select an expression in one variable, such as sin(x)/x, and press Plot")
          : _ ("Select an expression in two variables, such as sin(x) cos(y), and press Plot"));
  gtk_stack_set_visible_child_name (self->stack, plot->graphs->len > 0 ? "plot" : "empty");
  gtk_widget_queue_draw (self->area);
}

static void
changed (MdPlotView *self)
{
  md_plot_view_show (self, self->sheet, self->plot);
  md_worksheet_touch (self->sheet);
}

static void
move_by (MdPlotView *self, double dx, double dy)
{
  if (self->plot->dimensions == 2)
    md_plot_pan (self->plot, dx, dy, gtk_widget_get_width (self->area),
                 gtk_widget_get_height (self->area));
  else
    md_plot_turn (self->plot, -dx * DEGREES_A_PIXEL, dy * DEGREES_A_PIXEL);
  changed (self);
}

static void
zoom_at (MdPlotView *self, double factor, double x, double y)
{
  md_plot_zoom (self->plot, factor, x, y, gtk_widget_get_width (self->area),
                gtk_widget_get_height (self->area));
  changed (self);
}

static void
zoom_in (MdPlotView *self)
{
  zoom_at (self, ZOOM_STEP * ZOOM_STEP, gtk_widget_get_width (self->area) / 2.0,
           gtk_widget_get_height (self->area) / 2.0);
}

static void
zoom_out (MdPlotView *self)
{
  zoom_at (self, 1 / (ZOOM_STEP * ZOOM_STEP), gtk_widget_get_width (self->area) / 2.0,
           gtk_widget_get_height (self->area) / 2.0);
}

static void
on_drag_begin (MdPlotView *self)
{
  self->dragged_x = self->dragged_y = 0;
}

static void
on_drag (MdPlotView *self, double x, double y)
{
  move_by (self, x - self->dragged_x, y - self->dragged_y);
  self->dragged_x = x;
  self->dragged_y = y;
}

static void
on_motion (MdPlotView *self, double x, double y)
{
  self->pointer_x = x;
  self->pointer_y = y;
}

static gboolean
on_scroll (MdPlotView *self, G_GNUC_UNUSED double dx, double dy,
           GtkEventControllerScroll *controller)
{
  double clicks
      = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / 30;

  zoom_at (self, pow (ZOOM_STEP, -clicks), self->pointer_x, self->pointer_y);
  return TRUE;
}

static gboolean
on_key (MdPlotView *self, guint key)
{
  if (key == GDK_KEY_plus || key == GDK_KEY_minus)
    (key == GDK_KEY_plus ? zoom_in : zoom_out) (self);
  else if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    move_by (self, KEY_STEP * ((key == GDK_KEY_Left) - (key == GDK_KEY_Right)),
             KEY_STEP * ((key == GDK_KEY_Up) - (key == GDK_KEY_Down)));
  else
    return FALSE;
  return TRUE;
}

static void
reset_view (MdPlotView *self)
{
  md_plot_reset_view (self->plot);
  changed (self);
}

static void
clear (MdPlotView *self)
{
  g_ptr_array_set_size (self->plot->graphs, 0);
  reset_view (self);
}

static void
on_exported (G_GNUC_UNUSED GObject *file, GAsyncResult *result, void *data)
{
  g_autoptr (GtkWidget) widget = data;
  g_autoptr (GError) error = NULL;

  if (!md_replace_file_finish (result, &error))
    md_report (widget, _ ("The Plot Could Not Be Exported"), error->message);
}

static void
export_to (GtkWidget *widget, GFile *file)
{
  g_autofree char *name = file != NULL ? g_file_get_basename (file) : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) picture = name != NULL
                                   ? md_plot_export (MD_PLOT_VIEW (widget)->plot, name,
                                                     EXPORT_WIDTH, EXPORT_HEIGHT, 2, &error)
                                   : NULL;

  if (picture != NULL)
    md_replace_file (file, picture, on_exported, g_object_ref (widget));
  else if (error != NULL)
    md_report (widget, _ ("The Plot Could Not Be Exported"), error->message);
}

static void
choose_export (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *ending)
{
  g_autofree char *name
      = g_strdup_printf ("%s.%s", _ ("plot"), g_variant_get_string (ending, NULL));

  md_choose_file (widget, name, _ ("Pictures"), (const char *[]){ "*.png", "*.svg", "*.pdf", NULL },
                  export_to);
}

static void
md_plot_view_finalize (GObject *object)
{
  g_clear_object (&MD_PLOT_VIEW (object)->sheet);
  G_OBJECT_CLASS (md_plot_view_parent_class)->finalize (object);
}

static void
md_plot_view_class_init (MdPlotViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = md_plot_view_finalize;
  gtk_widget_class_install_action (widget_class, "plot.export", "s", choose_export);
  gtk_widget_class_set_template_from_resource (widget_class, MD_RESOURCES "ui/plot-view.ui");
  gtk_widget_class_bind_template_child (widget_class, MdPlotView, stack);
  gtk_widget_class_bind_template_child (widget_class, MdPlotView, empty);
  gtk_widget_class_bind_template_child (widget_class, MdPlotView, area);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_scroll);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
  gtk_widget_class_bind_template_callback (widget_class, zoom_in);
  gtk_widget_class_bind_template_callback (widget_class, zoom_out);
  gtk_widget_class_bind_template_callback (widget_class, reset_view);
  gtk_widget_class_bind_template_callback (widget_class, clear);
}

static void
md_plot_view_init (MdPlotView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_widget_set_cursor_from_name (self->area, "grab");
}
