/* The application: its windows, and the actions and shortcuts that they share. */
#include "window/application.h"

#include "window/window.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

static void
new_window (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
            void *application)
{
  gtk_window_present (GTK_WINDOW (md_window_new (application)));
}

/* Each window may stay open to ask about its work. */
static void
quit (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, void *application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (const GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

static void
about (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, void *application)
{
  adw_show_about_window (gtk_application_get_active_window (application), "application-name",
                         "Mediant", "application-icon", MD_APPLICATION_ID, "version",
                         MEDIANT_VERSION, "comments",
                         _ ("A mathematics workstation in the tradition of Derive"), NULL);
}

static void
set_style (GSimpleAction *action, GVariant *value, G_GNUC_UNUSED void *application)
{
  const char *style = g_variant_get_string (value, NULL);

  g_simple_action_set_state (action, value);
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      strcmp (style, "dark") == 0    ? ADW_COLOR_SCHEME_FORCE_DARK
                                      : strcmp (style, "light") == 0 ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                     : ADW_COLOR_SCHEME_DEFAULT);
}

static void
on_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "new", new_window },
    { "quit", quit },
    { "about", about },
    { "style", NULL, "s", "'system'", set_style },
  };

  gtk_source_init ();
  gtk_window_set_default_icon_name (MD_APPLICATION_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  gtk_application_set_accels_for_action (GTK_APPLICATION (application), "app.new",
                                         (const char *[]){ "<Control>n", NULL });
  gtk_application_set_accels_for_action (GTK_APPLICATION (application), "app.quit",
                                         (const char *[]){ "<Control>q", NULL });
}

static void
on_activate (GApplication *application)
{
  new_window (NULL, NULL, application);
}

static void
on_open (GtkApplication *application, GFile **files, int count)
{
  for (int i = 0; i < count; i++)
    md_open_file (application, files[i]);
}

AdwApplication *
md_application_new (void)
{
  AdwApplication *application = adw_application_new (MD_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN);

  g_application_set_option_context_parameter_string (G_APPLICATION (application), _ ("[FILE…]"));
  g_signal_connect_after (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  return application;
}
