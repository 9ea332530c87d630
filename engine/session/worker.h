/* The engine thread of a session. */
#pragma once

#include "session/job.h"

typedef struct MdWorker MdWorker;

/* Takes over the job. `spent` says that the worker has ended, and must be retired. */
typedef void (*MdJobDone) (MdJob *job, bool spent, void *data);

/* `done` runs on the caller's thread-default main context. */
MdWorker *md_worker_new (size_t memory_limit, MdJobDone done, void *data);

/* One job at a time. Takes it over. */
void md_worker_give (MdWorker *worker, MdJob *job);

/* Stops and forgets the worker, without waiting: a library may run on for seconds before it next
 * allocates. `done` is not called again. */
void md_worker_retire (MdWorker *worker);

void md_job_free (MdJob *job);

/* Calls `function` once, from the context, and then `destroy`. For any thread. */
void md_call_soon (GMainContext *context, GSourceOnceFunc function, void *data,
                   GDestroyNotify destroy);
