/* One continued fraction, as its terms arrive. It emits "chosen" when its title is clicked,
 * "closed" when it should go, and "changed" when a setting that is saved has changed. */
#pragma once

#include "worksheet/fraction.h"

#include <gtk/gtk.h>

#define MD_TYPE_STREAM_VIEW (md_stream_view_get_type ())
G_DECLARE_FINAL_TYPE (MdStreamView, md_stream_view, MD, STREAM_VIEW, GtkBox)

/* It keeps `fraction` up to date. Unless it is playing, nothing is computed. */
MdStreamView *md_stream_view_new (MdFraction *fraction, GMenuModel *gallery);

void md_stream_view_play (MdStreamView *self);
/* A view that is not open is one line, and runs on. */
void md_stream_view_set_open (MdStreamView *self, bool is_open);

MdFraction *md_stream_view_get_fraction (MdStreamView *self);
/* NULL until it has first played. */
const MdExpansion *md_stream_view_get_expansion (MdStreamView *self);
