/* The history pane. */
#pragma once

#include "worksheet/worksheet.h"

#include <adwaita.h>

/* It emits "selection-changed", and "entry-activated" on a double click or Enter. */
#define MD_TYPE_HISTORY (md_history_get_type ())
G_DECLARE_FINAL_TYPE (MdHistory, md_history, MD, HISTORY, AdwBin)

void md_history_set_worksheet (MdHistory *self, MdWorksheet *sheet);

/* NULL if the worksheet is empty. */
MdEntry *md_history_get_selected (MdHistory *self);
void md_history_move_selection (MdHistory *self, int step);
