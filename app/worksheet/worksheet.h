/* The document: entries, the session that evaluates them, plots and streams. */
#pragma once

#include "plot.h"
#include "worksheet/entry.h"
#include "worksheet/fraction.h"

#include <gio/gio.h>

#define MD_TYPE_WORKSHEET (md_worksheet_get_type ())
G_DECLARE_FINAL_TYPE (MdWorksheet, md_worksheet, MD, WORKSHEET, GObject)

/* It emits "changed" when it starts or stops working, and when it comes to differ from its file. */
struct _MdWorksheet
{
  GObject parent_instance;
  MdSession *session;
  GListStore *entries;
  unsigned last_label;
  MdPlot *plane, *space;
  GPtrArray *fractions; /* of MdFraction */
  GQueue running;       /* of the entries not yet answered, in order */
  unsigned revision, saved_revision;
};

MdWorksheet *md_worksheet_new (void);

/* Adds an entry with the next label, and starts to evaluate it. */
MdEntry *md_worksheet_enter (MdWorksheet *sheet, const char *input);

/* Evaluates every entry again from the top, with no definitions to begin with. */
void md_worksheet_evaluate_all (MdWorksheet *sheet);

/* Notes a change that should be saved. */
void md_worksheet_touch (MdWorksheet *sheet);
/* Says which revision the file has. */
void md_worksheet_mark_saved (MdWorksheet *sheet, unsigned revision);

static inline bool
md_worksheet_is_modified (const MdWorksheet *sheet)
{
  return sheet->revision != sheet->saved_revision;
}
