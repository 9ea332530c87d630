/* The continued-fraction view. It asks for terms at a pace that can be read at first and then
 * quickens, and asks for none while it is paused or out of sight. */
#include "window/fraction-view.h"

#include "window/line-model.h"
#include "window/math-view.h"

#include <glib/gi18n.h>

#define TICK_MILLISECONDS 150
#define MOST_TERMS_A_TICK 500
#define NESTED_TERMS 7
#define TERMS_A_LINE 10

struct _MdFractionView
{
  GtkBox parent_instance;
  MdPolish *constant;
  MdExpansion *expansion;
  size_t shown;
  bool playing;
  guint timer;
  MdLineModel *lines;
  GtkStack *stack;
  MdMathView *title;
  GtkWidget *nest;
  GtkListView *terms;
  GtkAdjustment *scroll;
  GtkButton *play;
  GtkLabel *status;
};

G_DEFINE_FINAL_TYPE (MdFractionView, md_fraction_view, GTK_TYPE_BOX)

static MdExpansionState
state_of (const MdFractionView *self)
{
  return self->expansion != NULL ? md_expansion_state (self->expansion) : MD_EXPANSION_OPEN;
}

static char *
make_line (guint index, void *data)
{
  const MdFractionView *self = data;
  size_t first = (size_t)index * TERMS_A_LINE;
  GString *line = g_string_new (NULL);

  g_string_printf (line, "<span alpha='45%%'>%6zu </span>", first);
  for (size_t i = first; i < MIN (first + TERMS_A_LINE, self->shown); i++)
    {
      const char *term = md_expansion_term (self->expansion, i);

      g_string_append_printf (line, " %3.60s%s", term, strnlen (term, 61) > 60 ? "…" : "");
    }
  return g_string_free (line, FALSE);
}

static void
draw_nest (GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
  const MdFractionView *self = data;
  const char *terms[NESTED_TERMS];
  size_t count = MIN (self->shown, NESTED_TERMS);
  g_autoptr (MdFormula) formula = md_formula_new (G_MAXDOUBLE, G_MAXLONG);

  for (size_t i = 0; i < count; i++)
    terms[i] = md_expansion_term (self->expansion, i);
  md_formula_add_continued_fraction (formula, terms, count,
                                     count < self->shown || state_of (self) != MD_EXPANSION_ENDED);
  md_formula_finish (formula);
  if (count > 0)
    md_formula_draw (
        formula, cr, 2, 0,
        MIN (md_widget_em (GTK_WIDGET (area)),
             MIN ((width - 4) / md_formula_width (formula), height / md_formula_height (formula))),
        md_widget_ink (GTK_WIDGET (area)));
}

static char *
describe (const MdFractionView *self)
{
  size_t count = self->shown;

  if (state_of (self) == MD_EXPANSION_FAILED)
    return g_strdup (md_expansion_message (self->expansion));
  if (state_of (self) == MD_EXPANSION_ENDED)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "It ends after %zu term", "It ends after %zu terms", count),
        count);
  if (self->expansion == NULL)
    return g_strdup (_ ("Paused"));
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%zu proved term", "%zu proved terms", count), count);
}

static gboolean
ask_for_terms (void *data)
{
  const MdFractionView *self = data;

  md_expansion_want (self->expansion, self->shown + MIN (1 + self->shown / 20, MOST_TERMS_A_TICK));
  return G_SOURCE_CONTINUE;
}

static void on_terms (MdExpansion *expansion, void *data);

static void
update (MdFractionView *self)
{
  bool is_open = self->constant != NULL && state_of (self) == MD_EXPANSION_OPEN;
  bool runs = is_open && self->playing && gtk_widget_get_mapped (GTK_WIDGET (self));
  g_autofree char *status = describe (self);

  if (runs && self->expansion == NULL)
    self->expansion = md_expansion_new (self->constant, on_terms, self);
  if (runs && self->timer == 0)
    {
      ask_for_terms (self);
      self->timer = g_timeout_add (TICK_MILLISECONDS, ask_for_terms, self);
    }
  else if (!runs && self->timer != 0)
    {
      g_clear_handle_id (&self->timer, g_source_remove);
      md_expansion_want (self->expansion, self->shown);
    }
  gtk_button_set_label (self->play, self->playing ? _ ("Pa_use") : _ ("Res_ume"));
  gtk_widget_set_visible (GTK_WIDGET (self->play), is_open);
  gtk_label_set_label (self->status, status);
}

static void
on_terms (MdExpansion *expansion, void *data)
{
  MdFractionView *self = data;
  size_t before = self->shown;
  bool at_end
      = gtk_adjustment_get_value (self->scroll) + 1.5 * gtk_adjustment_get_page_size (self->scroll)
        >= gtk_adjustment_get_upper (self->scroll);

  self->shown = md_expansion_count (expansion);

  guint lines = (guint)((self->shown + TERMS_A_LINE - 1) / TERMS_A_LINE);
  md_line_model_resize (self->lines, lines, (guint)(before / TERMS_A_LINE));
  if (at_end && lines > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->terms), "list.scroll-to-item", "u", lines - 1);
  if (before <= NESTED_TERMS)
    gtk_widget_queue_draw (self->nest);
  update (self);
}

static void
toggle (MdFractionView *self)
{
  self->playing = !self->playing;
  update (self);
}

static void
drop_expansion (MdFractionView *self)
{
  self->shown = 0;
  md_line_model_resize (self->lines, 0, 0);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->expansion, md_expansion_free);
  g_clear_pointer (&self->constant, md_polish_unref);
}

void
md_fraction_view_show (MdFractionView *self, MdPolish *constant, bool playing)
{
  drop_expansion (self);
  self->constant = md_polish_ref (constant);
  self->playing = playing;
  md_math_view_clear (self->title);
  md_math_view_add (self->title, constant, MD_PART_PLAIN);
  md_math_view_add_words (self->title, "=", MD_PART_PLAIN);
  gtk_stack_set_visible_child_name (self->stack, constant != NULL ? "fraction" : "empty");
  gtk_widget_queue_draw (self->nest);
  update (self);
}

const MdExpansion *
md_fraction_view_get_expansion (MdFractionView *self)
{
  return self->expansion;
}

static void
md_fraction_view_dispose (GObject *object)
{
  MdFractionView *self = MD_FRACTION_VIEW (object);

  if (self->lines != NULL)
    drop_expansion (self);
  g_clear_object (&self->lines);
  G_OBJECT_CLASS (md_fraction_view_parent_class)->dispose (object);
}

static void
md_fraction_view_class_init (MdFractionViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = md_fraction_view_dispose;
  g_type_ensure (MD_TYPE_MATH_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, MD_RESOURCES "ui/fraction-view.ui");
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, stack);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, title);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, nest);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, terms);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, scroll);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, play);
  gtk_widget_class_bind_template_child (widget_class, MdFractionView, status);
  gtk_widget_class_bind_template_callback (widget_class, toggle);
}

static void
md_fraction_view_init (MdFractionView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->lines = md_line_model_new (make_line, self, NULL);
  md_line_model_show_in (self->lines, self->terms, TRUE);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->nest), draw_nest, self, NULL);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (update), NULL);
}
