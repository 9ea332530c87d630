/* The continued fraction of a constant, as its terms arrive. */
#pragma once

#include "mediant.h"

#include <gtk/gtk.h>

#define MD_TYPE_FRACTION_VIEW (md_fraction_view_get_type ())
G_DECLARE_FINAL_TYPE (MdFractionView, md_fraction_view, MD, FRACTION_VIEW, GtkBox)

/* `constant` may be NULL. Unless it is playing, nothing is computed. */
void md_fraction_view_show (MdFractionView *self, MdPolish *constant, bool playing);

/* NULL until it has first played. */
const MdExpansion *md_fraction_view_get_expansion (MdFractionView *self);
