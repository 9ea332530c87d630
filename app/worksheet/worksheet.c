/* The worksheet, and the evaluation of its entries. */
#include "worksheet/worksheet.h"

G_DEFINE_FINAL_TYPE (MdWorksheet, md_worksheet, G_TYPE_OBJECT)

static guint changed_signal;

static void
md_worksheet_finalize (GObject *object)
{
  MdWorksheet *self = MD_WORKSHEET (object);

  md_session_free (self->session);
  g_queue_clear_full (&self->running, g_object_unref);
  g_object_unref (self->entries);
  md_plot_free (self->plane);
  md_plot_free (self->space);
  g_ptr_array_unref (self->fractions);
  G_OBJECT_CLASS (md_worksheet_parent_class)->finalize (object);
}

static void
md_worksheet_class_init (MdWorksheetClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = md_worksheet_finalize;
  changed_signal = g_signal_new ("changed", MD_TYPE_WORKSHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static MdSession *
new_session (void)
{
  MdSession *session = md_session_new ();

  md_session_record_steps (session, true);
  return session;
}

static void
md_worksheet_init (MdWorksheet *self)
{
  self->session = new_session ();
  self->entries = g_list_store_new (MD_TYPE_ENTRY);
  self->plane = md_plot_new (2);
  self->space = md_plot_new (3);
  self->fractions = g_ptr_array_new_with_free_func (md_fraction_free);
}

MdWorksheet *
md_worksheet_new (void)
{
  return g_object_new (MD_TYPE_WORKSHEET, NULL);
}

void
md_worksheet_touch (MdWorksheet *sheet)
{
  sheet->revision++;
  g_signal_emit (sheet, changed_signal, 0);
}

void
md_worksheet_mark_saved (MdWorksheet *sheet, unsigned revision)
{
  sheet->saved_revision = revision;
  g_signal_emit (sheet, changed_signal, 0);
}

static void
take_reply (MdReply *reply, void *data)
{
  MdWorksheet *sheet = data;
  g_autoptr (MdEntry) entry = g_queue_pop_head (&sheet->running);

  MdEntry *next = g_queue_peek_head (&sheet->running);

  md_entry_set_outcome (entry, reply, false);
  if (next != NULL)
    {
      next->is_waiting = false;
      md_entry_set_outcome (next, NULL, true);
    }
  md_worksheet_touch (sheet);
}

static void
evaluate (MdWorksheet *sheet, MdEntry *entry)
{
  entry->is_waiting = sheet->running.length > 0;
  g_queue_push_tail (&sheet->running, g_object_ref (entry));
  md_entry_set_outcome (entry, NULL, true);
  md_session_submit (sheet->session, MD_TASK_EVALUATE_WITH_DECIMAL, entry->input, entry->label,
                     take_reply, sheet);
}

MdEntry *
md_worksheet_enter (MdWorksheet *sheet, const char *input)
{
  g_autoptr (MdEntry) entry = md_entry_new (++sheet->last_label, input);
  g_autoptr (MdReading) reading = md_read (sheet->session, input, MD_DIALECT_TYPED);

  entry->typed = md_polish_ref (reading->polish);
  evaluate (sheet, entry);
  g_list_store_append (sheet->entries, entry);
  md_worksheet_touch (sheet);
  return entry;
}

void
md_worksheet_evaluate_all (MdWorksheet *sheet)
{
  md_session_free (sheet->session);
  g_queue_clear_full (&sheet->running, g_object_unref);
  sheet->session = new_session ();
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (sheet->entries)); i++)
    {
      g_autoptr (MdEntry) entry = g_list_model_get_item (G_LIST_MODEL (sheet->entries), i);

      evaluate (sheet, entry);
    }
  md_worksheet_touch (sheet);
}
