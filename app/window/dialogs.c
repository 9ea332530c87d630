/* File choosers and messages. */
#include "window/dialogs.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>

typedef struct
{
  GtkWidget *widget;
  MdFileChosen chosen;
} Choice;

static void
on_response (GtkNativeDialog *dialog, int response, Choice *choice)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
                               : NULL;

  choice->chosen (choice->widget, file);
  g_object_unref (choice->widget);
  g_free (choice);
  g_object_unref (dialog);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *const *patterns)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  for (; *patterns != NULL; patterns++)
    gtk_file_filter_add_pattern (filter, *patterns);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
md_choose_file (GtkWidget *widget, const char *suggested_name, const char *kind,
                const char *const *patterns, MdFileChosen chosen)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      suggested_name != NULL ? _ ("Save As") : _ ("Open"),
      GTK_WINDOW (gtk_widget_get_root (widget)),
      suggested_name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
      NULL);

  add_filter (GTK_FILE_CHOOSER (dialog), kind, patterns);
  add_filter (GTK_FILE_CHOOSER (dialog), _ ("All Files"), (const char *[]){ "*", NULL });
  if (suggested_name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), suggested_name);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response),
                    g_memdup2 (&(Choice){ g_object_ref (widget), chosen }, sizeof (Choice)));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

/* GIO's own replace may write in place, when the file has other links or its folder is read-only.
 */
static void
replace_in_thread (GTask *task, void *file, void *contents, G_GNUC_UNUSED GCancellable *cancellable)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (contents, &size);
  const char *path = g_file_peek_path (file);
  g_autofree char *target = path != NULL ? realpath (path, NULL) : NULL;
  GStatBuf old = { .st_mode = 0666 };
  GError *error = NULL;

  if (path == NULL)
    g_file_replace_contents (file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, &error);
  else if (target != NULL
           && (g_stat (target, &old) != 0 || !S_ISREG (old.st_mode)
               || g_access (target, W_OK) != 0))
    g_set_error_literal (&error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                         _ ("The file is read-only, or is not an ordinary file"));
  else
    g_file_set_contents_full (target != NULL ? target : path, data, (gssize)size,
                              G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                              (int)(old.st_mode & 0777), &error);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

void
md_replace_file (GFile *file, GBytes *contents, GAsyncReadyCallback done, void *data)
{
  g_autoptr (GTask) task = g_task_new (file, NULL, done, data);

  g_task_set_task_data (task, g_bytes_ref (contents), (GDestroyNotify)g_bytes_unref);
  g_task_run_in_thread (task, replace_in_thread);
}

gboolean
md_replace_file_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
md_report (GtkWidget *widget, const char *heading, const char *body)
{
  GtkWidget *dialog
      = adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)), heading, body);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}
