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
  GtkWidget *whole;
};

G_DEFINE_FINAL_TYPE (MdEntryRow, md_entry_row, GTK_TYPE_BOX)

static const char *
note_for (const MdEntry *entry)
{
  if (entry->outcome != NULL)
    return entry->outcome->message;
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
  if (outcome->decimal != NULL)
    {
      md_math_view_add_words (
          self->result,
          md_token_kind (md_polish_root (outcome->decimal)) >= MD_EQUAL ? "  ≈  " : "≈",
          MD_PART_MUTED);
      md_math_view_add (self->result, outcome->decimal, MD_PART_MUTED);
    }
  for (guint i = 0; i < outcome->provisos->len; i++)
    {
      md_math_view_add_words (self->provisos, i == 0 ? _ ("provided that") : _ ("and"),
                              MD_PART_PLAIN);
      md_math_view_add (self->provisos, outcome->provisos->pdata[i], MD_PART_PLAIN);
    }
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
  gtk_widget_class_bind_template_callback (widget_class, open_whole);
  gtk_widget_class_bind_template_callback (widget_class, copy_whole);
}

static void
md_entry_row_init (MdEntryRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
