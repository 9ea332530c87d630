/* One request, as the engine thread sees it. */
#pragma once

#include "language/store.h"

/* All of it is GLib memory, and belongs to one thread at a time. */
typedef struct
{
  MdTask task;
  MdStore *store;
  MdStore *changes;
  MdReply *reply; /* its input is set beforehand */
} MdJob;

/* Fills in the reply and the changes, or fails. For an engine thread. */
void md_job_run (void *job);
