/* A layout that puts children side by side at their natural sizes, and wraps like text. */
#pragma once

#include <gtk/gtk.h>

GtkLayoutManager *md_wrap_layout_new (void);
