/* Saving a stream's terms, convergents and charts. */
#pragma once

#include <gtk/gtk.h>

/* Asks for a file, and saves in it what `widget`'s stream has now. `what` is the name of a file:
 * "terms" or "convergents" ending in .txt or .csv, or "chart" ending in .png, .svg or .pdf. */
void md_stream_export (GtkWidget *widget, const char *what);
