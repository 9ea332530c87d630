/* The virtual list of lines. */
#include "window/line-model.h"

struct _MdLineModel
{
  GObject parent_instance;
  guint count;
  MdLineFunc make_line;
  void *data;
  GDestroyNotify destroy;
};

static GType
get_item_type (G_GNUC_UNUSED GListModel *model)
{
  return GTK_TYPE_STRING_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return MD_LINE_MODEL (model)->count;
}

static void *
get_item (GListModel *model, guint index)
{
  const MdLineModel *self = MD_LINE_MODEL (model);
  g_autofree char *line = index < self->count ? self->make_line (index, self->data) : NULL;

  return line != NULL ? gtk_string_object_new (line) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (MdLineModel, md_line_model, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
md_line_model_finalize (GObject *object)
{
  const MdLineModel *self = MD_LINE_MODEL (object);

  if (self->destroy != NULL)
    self->destroy (self->data);
  G_OBJECT_CLASS (md_line_model_parent_class)->finalize (object);
}

static void
md_line_model_class_init (MdLineModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = md_line_model_finalize;
}

static void
md_line_model_init (G_GNUC_UNUSED MdLineModel *self)
{
}

MdLineModel *
md_line_model_new (MdLineFunc make_line, void *data, GDestroyNotify destroy)
{
  MdLineModel *self = g_object_new (MD_TYPE_LINE_MODEL, NULL);

  self->make_line = make_line;
  self->data = data;
  self->destroy = destroy;
  return self;
}

void
md_line_model_resize (MdLineModel *self, guint count, guint first_changed)
{
  guint before = self->count;

  first_changed = MIN (first_changed, MIN (before, count));
  self->count = count;
  g_list_model_items_changed (G_LIST_MODEL (self), first_changed, before - first_changed,
                              count - first_changed);
}

static void
set_up_label (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item, void *as_markup)
{
  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "use-markup",
                                               GPOINTER_TO_INT (as_markup), NULL));
}

static void
allow_activation (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_activatable (item, TRUE);
}

static void
bind_label (G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_label (GTK_LABEL (gtk_list_item_get_child (item)),
                       gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
md_line_model_show_in (MdLineModel *self, GtkListView *view, gboolean as_markup)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) selection = gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self)));

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_label), GINT_TO_POINTER (as_markup));
  if (gtk_list_view_get_single_click_activate (view))
    g_signal_connect (factory, "setup", G_CALLBACK (allow_activation), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_label), NULL);
  gtk_list_view_set_factory (view, factory);
  gtk_list_view_set_model (view, GTK_SELECTION_MODEL (selection));
}
