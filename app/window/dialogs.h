/* Asking for a file, writing one, and reporting what went wrong. */
#pragma once

#include <adwaita.h>

/* `file` is NULL if the user cancelled. */
typedef void (*MdFileChosen) (GtkWidget *widget, GFile *file);

/* To save if there is a suggested name, and otherwise to open. `patterns` end in NULL. */
void md_choose_file (GtkWidget *widget, const char *suggested_name, const char *kind,
                     const char *const *patterns, MdFileChosen chosen);

/* Replaces the file atomically, off the main thread. After a failure the old file is whole. */
void md_replace_file (GFile *file, GBytes *contents, GAsyncReadyCallback done, void *data);
gboolean md_replace_file_finish (GAsyncResult *result, GError **error);

void md_report (GtkWidget *widget, const char *heading, const char *body);
