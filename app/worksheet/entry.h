/* One numbered entry of a worksheet. */
#pragma once

#include "mediant.h"

#include <glib-object.h>

#define MD_TYPE_ENTRY (md_entry_get_type ())
G_DECLARE_FINAL_TYPE (MdEntry, md_entry, MD, ENTRY, GObject)

/* It emits "changed" when its outcome does. */
struct _MdEntry
{
  GObject parent_instance;
  unsigned label;
  char *input;
  MdPolish *typed;             /* the input as it was read; NULL if it cannot be */
  bool is_running, is_waiting; /* it waits while an earlier entry runs */
  bool shows_steps;
  MdReply *outcome; /* NULL until it has been evaluated */
};

MdEntry *md_entry_new (unsigned label, const char *input);

/* Takes over the outcome, which may be NULL. */
void md_entry_set_outcome (MdEntry *entry, MdReply *outcome, bool is_running);

/* NULL unless it has been evaluated with success. */
MdPolish *md_entry_result (const MdEntry *entry);

/* What the entry's label means: the result, or the right side if that is a definition. */
const MdToken *md_entry_value (const MdEntry *entry);
