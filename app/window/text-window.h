/* A window with the whole text of a result. */
#pragma once

#include "worksheet/entry.h"

#include <gtk/gtk.h>

void md_show_whole_result (GtkWindow *parent, const MdEntry *entry);
