/* The action bar. Each command becomes an entry in the language, which people thus learn by the
 * way. */
#include "window/window.h"

#include <glib/gi18n.h>

#define MOST_VARIABLES_OFFERED 12
#define LARGEST_INSPECTED                                                                          \
  1000000 /* bytes of a result that are searched for variables on each selection */

typedef struct
{
  const char *action, *function;
  bool takes_variable;
} Command;

static const Command commands[] = {
  { "entry.simplify", "simplify", false }, { "entry.approximate", "approx", false },
  { "entry.expand", "expand", false },     { "entry.factor", "factor", false },
  { "entry.solve", "solve", true },        { "entry.differentiate", "dif", true },
  { "entry.integrate", "int", true },
};

static const MdEntry *
selected (MdWindow *self)
{
  return md_history_get_selected (self->history);
}

static GtkWidget *
button_for (GtkWidget *widget, const char *action)
{
  GtkWidget *found = NULL;

  if (GTK_IS_ACTIONABLE (widget)
      && g_strcmp0 (gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)), action) == 0)
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = button_for (child, action);
  return found;
}

static void
unparent (void *popover)
{
  gtk_widget_unparent (popover);
  g_object_unref (popover);
}

/* Later, since a menu closes before its item acts. */
static void
on_menu_closed (GtkWidget *popover)
{
  g_idle_add_once (unparent, g_object_ref (popover));
}

static char *
command_text (const Command *command, unsigned label, const char *variable)
{
  return g_strdup_printf ("%s(#%u%s%s)", command->function, label, variable != NULL ? ", " : "",
                          variable != NULL ? variable : "");
}

static void
offer_variables (MdWindow *self, const Command *command, GStrv variables)
{
  g_autoptr (GMenu) section = g_menu_new ();
  g_autoptr (GMenu) menu = g_menu_new ();

  for (size_t i = 0; variables[i] != NULL && i < MOST_VARIABLES_OFFERED; i++)
    {
      g_autofree char *text = command_text (command, selected (self)->label, variables[i]);
      g_autoptr (GString) label = g_string_new (variables[i]);

      g_string_replace (label, "_", "__", 0);

      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.enter", "s", text);
      g_menu_append_item (section, item);
    }
  g_menu_append_section (menu, _ ("Variable"), G_MENU_MODEL (section));

  GtkWidget *popover = gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
  gtk_widget_set_parent (popover, button_for (self->action_bar, command->action));
  gtk_popover_set_position (GTK_POPOVER (popover), GTK_POS_TOP);
  g_signal_connect (popover, "closed", G_CALLBACK (on_menu_closed), NULL);
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
run_command (GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  MdWindow *self = MD_WINDOW (widget);
  const Command *command = commands;

  while (strcmp (command->action, action) != 0)
    command++;

  g_auto (GStrv) variables
      = command->takes_variable ? md_variables (md_entry_value (selected (self))) : NULL;
  if (variables != NULL && g_strv_length (variables) > 1)
    {
      offer_variables (self, command, variables);
      return;
    }

  g_autofree char *text = command_text (command, selected (self)->label,
                                        variables == NULL      ? NULL
                                        : variables[0] != NULL ? variables[0]
                                                               : "x");
  gtk_widget_activate_action (widget, "win.enter", "s", text);
}

static void
copy (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget),
                          selected (MD_WINDOW (widget))->outcome->text);
  md_window_toast (MD_WINDOW (widget), _ ("Result copied"));
}

void
md_window_install_entry_actions (GtkWidgetClass *widget_class)
{
  for (size_t i = 0; i < G_N_ELEMENTS (commands); i++)
    gtk_widget_class_install_action (widget_class, commands[i].action, NULL, run_command);
  gtk_widget_class_install_action (widget_class, "entry.plot", NULL, md_window_plot);
  gtk_widget_class_install_action (widget_class, "entry.stream", NULL, md_window_stream);
  gtk_widget_class_install_action (widget_class, "entry.copy", NULL, copy);
}

static bool
may_be_constant (const MdEntry *entry, const MdToken *value)
{
  if (md_token_kind (value) == MD_VECTOR || md_token_kind (value) == MD_STRING
      || md_token_kind (value) >= MD_EQUAL)
    return false;
  if (md_polish_size (md_entry_result (entry)) > LARGEST_INSPECTED)
    return true;

  g_auto (GStrv) variables = md_variables (value);
  return variables[0] == NULL;
}

void
md_window_update_entry_actions (MdWindow *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const MdEntry *entry = selected (self);
  const MdToken *value = entry != NULL ? md_entry_value (entry) : NULL;

  for (size_t i = 0; i < G_N_ELEMENTS (commands); i++)
    gtk_widget_action_set_enabled (widget, commands[i].action, value != NULL);
  gtk_widget_action_set_enabled (widget, "entry.plot", value != NULL);
  gtk_widget_action_set_enabled (widget, "entry.stream",
                                 value != NULL && may_be_constant (entry, value));
  gtk_widget_action_set_enabled (widget, "entry.copy",
                                 entry != NULL && md_entry_result (entry) != NULL);
}
