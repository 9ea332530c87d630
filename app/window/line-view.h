/* A scrolling list of lines in markup, which stays at its end while lines are added. */
#pragma once

#include "window/line-model.h"

#define MD_TYPE_LINE_VIEW (md_line_view_get_type ())
G_DECLARE_FINAL_TYPE (MdLineView, md_line_view, MD, LINE_VIEW, GtkBox)

typedef void (*MdLineChosen) (guint index, void *data);

/* With `chosen`, a line can be clicked, and the list keeps still for that. */
void md_line_view_set_source (MdLineView *self, const char *accessible_label, MdLineFunc make_line,
                              MdLineChosen chosen, void *data);

/* Each line shows `items_a_line` of `count` items. */
void md_line_view_grow (MdLineView *self, size_t count, size_t items_a_line);
