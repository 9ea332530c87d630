/* A row of the history: the label, the input, and what came of it. */
#include "window/entry-row.h"

#include "window/math-view.h"
#include "window/text-window.h"

#include <glib/gi18n.h>

struct _MdEntryRow
{
  GtkBox parent_instance;
  MdEntry *entry;
  GtkLabel *label, *note;
  MdMathView *input, *result, *provisos;
  GtkWidget *whole, *check, *offer;
  GtkExpander *expander;
  GtkBox *steps;
};

G_DEFINE_FINAL_TYPE (MdEntryRow, md_entry_row, GTK_TYPE_BOX)

static const char *
note_for (const MdEntry *entry)
{
  if (entry->outcome != NULL)
    return entry->outcome->message;
  if (entry->is_running && entry->is_waiting)
    return _ ("Waiting…");
  return entry->is_running ? _ ("Working…") : _ ("Not evaluated");
}

static void
show_outcome (MdEntryRow *self, const MdReply *outcome, const MdPolish *typed)
{
  g_autofree char *typed_text
      = typed != NULL ? md_print (NULL, md_polish_root (typed), MD_DIALECT_TYPED) : NULL;

  /* What is already as simple as it gets is shown once. */
  if (g_strcmp0 (typed_text, outcome->text) == 0)
    md_math_view_clear (self->input);
  md_math_view_add (self->result, outcome->result, MD_PART_PLAIN);
  if (strcmp (outcome->text, "?") == 0)
    md_math_view_add_words (self->result, _ ("undefined"), MD_PART_MUTED);
  if (outcome->decimal != NULL)
    {
      md_math_view_add_words (self->result,
                              md_token_kind (md_polish_root (outcome->decimal)) > MD_EQUAL ? "  ≈  "
                                                                                           : "≈",
                              MD_PART_MUTED);
      /* x = √2 ≈ 1.414 needs no second x. */
      const MdToken *root = md_polish_root (outcome->decimal);
      bool is_named
          = md_token_kind (root) == MD_EQUAL && md_token_kind (md_token_first (root)) == MD_NAME;
      g_autoptr (MdPolish) decimal = is_named ? md_polish_copy (md_token_operand (root, 1))
                                              : md_polish_ref (outcome->decimal);

      md_math_view_add (self->result, decimal, MD_PART_MUTED);
    }
  for (guint i = 0; i < outcome->provisos->len; i++)
    {
      md_math_view_add_words (self->provisos, i == 0 ? _ ("provided that") : _ ("and"),
                              MD_PART_PLAIN);
      md_math_view_add (self->provisos, outcome->provisos->pdata[i], MD_PART_PLAIN);
    }
}

static void
add_step (MdEntryRow *self, const MdStep *step)
{
  MdMathView *rule = g_object_new (MD_TYPE_MATH_VIEW, NULL);
  MdMathView *expression = g_object_new (MD_TYPE_MATH_VIEW, NULL);
  g_autofree char *text = md_print (NULL, md_polish_root (step->expression), MD_DIALECT_TYPED);

  md_math_view_add_words (rule, _ (step->rule), MD_PART_PLAIN);
  if (step->formula != NULL)
    md_math_view_add_words (rule, " ", MD_PART_PLAIN);
  md_math_view_add (rule, step->formula, MD_PART_MUTED);
  md_math_view_add (expression, step->expression, MD_PART_PLAIN);
  gtk_widget_add_css_class (GTK_WIDGET (rule), "provisos");
  gtk_widget_set_margin_start (GTK_WIDGET (expression), 18);
  gtk_widget_set_margin_bottom (GTK_WIDGET (expression), 6);
  gtk_accessible_update_property (GTK_ACCESSIBLE (rule), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (step->rule), -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (expression), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                  -1);
  gtk_box_append (self->steps, GTK_WIDGET (rule));
  gtk_box_append (self->steps, GTK_WIDGET (expression));
}

/* The steps have widgets only while they are open. */
static void
on_steps_toggled (MdEntryRow *self)
{
  const MdReply *outcome = self->entry != NULL ? self->entry->outcome : NULL;

  if (self->entry != NULL)
    self->entry->shows_steps = gtk_expander_get_expanded (self->expander);
  for (GtkWidget *child = NULL;
       (child = gtk_widget_get_first_child (GTK_WIDGET (self->steps))) != NULL;)
    gtk_box_remove (self->steps, child);
  for (guint i = 0;
       outcome != NULL && gtk_expander_get_expanded (self->expander) && i < outcome->steps->len;
       i++)
    add_step (self, &g_array_index (outcome->steps, MdStep, i));
}

static void
show_extras (MdEntryRow *self, const MdReply *outcome)
{
  MdCheck check = outcome != NULL ? outcome->check : MD_CHECK_NONE;
  const char *meaning
      = check == MD_CHECK_PROVED
            ? _ ("Proved: a second route, such as differentiating or substituting back, gives "
                 "exactly this")
            : _ ("Checked numerically: a second route agrees with this to many digits");

  gtk_widget_set_visible (self->check, check != MD_CHECK_NONE);
  gtk_widget_set_css_classes (
      self->check, (const char *[]){ check == MD_CHECK_PROVED ? "success" : "dim-label", NULL });
  gtk_widget_set_tooltip_text (self->check, meaning);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->check), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  meaning, -1);
  gtk_expander_set_expanded (self->expander, self->entry->shows_steps);
  on_steps_toggled (self);
  gtk_widget_set_visible (GTK_WIDGET (self->expander), outcome != NULL && outcome->steps->len > 0);
  gtk_widget_set_visible (self->offer, outcome != NULL && outcome->offer != NULL);
  if (outcome != NULL && outcome->offer != NULL)
    {
      gtk_button_set_label (GTK_BUTTON (self->offer), _ (outcome->offer_title));
      gtk_widget_set_tooltip_text (self->offer, outcome->offer);
    }
}

static void
take_offer (MdEntryRow *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.enter", "s", self->entry->outcome->offer);
}

static void
update (MdEntryRow *self)
{
  const MdEntry *entry = self->entry;
  const MdReply *outcome = entry->outcome;
  const char *note = note_for (entry);
  bool has_result = md_entry_result (entry) != NULL;
  g_autofree char *label = g_strdup_printf ("#%u", entry->label);
  g_autofree char *spoken = g_strdup_printf ("%s: %.1000s → %.1000s", label, entry->input,
                                             has_result ? outcome->text : note);
  g_autofree char *valid = g_utf8_make_valid (spoken, -1);

  gtk_label_set_label (self->label, label);
  md_math_view_clear (self->input);
  md_math_view_clear (self->result);
  md_math_view_clear (self->provisos);
  if (entry->typed != NULL)
    md_math_view_add (self->input, entry->typed, MD_PART_TYPED);
  else
    md_math_view_add_words (self->input, entry->input, MD_PART_PLAIN);
  if (has_result)
    show_outcome (self, outcome, entry->typed);
  show_extras (self, outcome);
  gtk_label_set_label (self->note, note);
  gtk_widget_set_visible (GTK_WIDGET (self->note), note != NULL);
  gtk_widget_set_css_classes (GTK_WIDGET (self->note),
                              (const char *[]){ outcome == NULL || outcome->status == MD_STOPPED
                                                    ? "dim-label"
                                                : outcome->status == MD_ERROR ? "error"
                                                                              : "warning",
                                                NULL });
  gtk_widget_set_visible (self->whole, has_result && md_math_view_is_abbreviated (self->result));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, valid, -1);
}

void
md_entry_row_set_entry (MdEntryRow *self, MdEntry *entry)
{
  if (self->entry != NULL)
    g_signal_handlers_disconnect_by_data (self->entry, self);
  g_set_object (&self->entry, entry);
  if (entry == NULL)
    return;
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (update), self);
  update (self);
}

static void
open_whole (MdEntryRow *self)
{
  md_show_whole_result (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), self->entry);
}

static void
copy_whole (MdEntryRow *self)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->entry->outcome->text);
}

static void
md_entry_row_dispose (GObject *object)
{
  md_entry_row_set_entry (MD_ENTRY_ROW (object), NULL);
  G_OBJECT_CLASS (md_entry_row_parent_class)->dispose (object);
}

static void
md_entry_row_class_init (MdEntryRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = md_entry_row_dispose;
  g_type_ensure (MD_TYPE_MATH_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, MD_RESOURCES "ui/entry-row.ui");
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, label);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, note);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, input);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, result);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, provisos);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, whole);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, check);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, offer);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, expander);
  gtk_widget_class_bind_template_child (widget_class, MdEntryRow, steps);
  gtk_widget_class_bind_template_callback (widget_class, on_steps_toggled);
  gtk_widget_class_bind_template_callback (widget_class, take_offer);
  gtk_widget_class_bind_template_callback (widget_class, open_whole);

  gtk_widget_class_bind_template_callback (widget_class, copy_whole);
}

static void
md_entry_row_init (MdEntryRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
