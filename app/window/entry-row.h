/* One entry in the history. */
#pragma once

#include "worksheet/entry.h"

#include <gtk/gtk.h>

#define MD_TYPE_ENTRY_ROW (md_entry_row_get_type ())
G_DECLARE_FINAL_TYPE (MdEntryRow, md_entry_row, MD, ENTRY_ROW, GtkBox)

/* The row follows the entry, which may be NULL. */
void md_entry_row_set_entry (MdEntryRow *self, MdEntry *entry);
