/* Expansions: a stream on a thread of its own, so that it holds up no request. */
#include "algebra/apply.h"
#include "core/number.h"
#include "core/transcribe.h"
#include "fractions/stream.h"
#include "session/worker.h"

struct MdExpansion
{
  MdPolish *constant;
  GMainContext *context;
  atomic_bool stop;

  /* Shared, under the lock. */
  GMutex lock;
  GCond wake;
  size_t wanted;
  GString *fresh; /* terms not yet collected, each ending in a zero byte */
  bool announced;
  MdExpansionState last_word;
  char *message;

  /* The owner's. */
  MdExpansionFunc changed;
  void *data;
  GString *terms;
  GArray *offsets;
  MdExpansionState state;
};

static void
clear_expansion (void *data)
{
  MdExpansion *self = data;

  md_polish_unref (self->constant);
  g_main_context_unref (self->context);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->wake);
  g_string_free (self->fresh, TRUE);
  g_free (self->message);
  g_string_free (self->terms, TRUE);
  g_array_unref (self->offsets);
}

static void
release (void *data)
{
  g_atomic_rc_box_release_full (data, clear_expansion);
}

static void
collect (void *data)
{
  MdExpansion *self = data;
  size_t offset = self->terms->len;

  if (atomic_load (&self->stop))
    return;
  g_mutex_lock (&self->lock);
  g_string_append_len (self->terms, self->fresh->str, (gssize)self->fresh->len);
  g_string_truncate (self->fresh, 0);
  self->state = self->last_word;
  self->announced = false;
  g_mutex_unlock (&self->lock);
  for (; offset < self->terms->len; offset += strlen (self->terms->str + offset) + 1)
    g_array_append_val (self->offsets, offset);
  self->changed (self, self->data);
}

/* With the lock held. Terms that come before the owner's next turn share one call. */
static void
announce (MdExpansion *self)
{
  if (!self->announced && !atomic_load (&self->stop))
    md_call_soon (self->context, collect, g_atomic_rc_box_acquire (self), release);
  self->announced = true;
}

static void
wait_until_wanted (MdExpansion *self, size_t index)
{
  g_mutex_lock (&self->lock);
  while (index >= self->wanted && !atomic_load (&self->stop))
    g_cond_wait (&self->wake, &self->lock);
  g_mutex_unlock (&self->lock);
  md_poll ();
}

static void
produce (void *data)
{
  MdExpansion *self = data;
  MdStream *stream
      = md_stream_for (md_canonical (md_from_polish (md_polish_root (self->constant))));
  MdMark mark = md_mark ();
  fmpz_t term;

  fmpz_init (term);
  /* One term ahead, so that the end of a rational is known with its last term. */
  for (size_t index = 0; stream->next (stream, term); index++)
    {
      const char *digits = md_number_digits (md_from_fmpz (term));

      wait_until_wanted (self, index);
      g_mutex_lock (&self->lock);
      g_string_append_len (self->fresh, digits, (gssize)strlen (digits) + 1);
      announce (self);
      g_mutex_unlock (&self->lock);
      md_release (mark);
    }
}

static void
conclude (void *data, const MdFailure *failure)
{
  MdExpansion *self = data;

  g_mutex_lock (&self->lock);
  self->last_word = failure->status == MD_OK ? MD_EXPANSION_ENDED : MD_EXPANSION_FAILED;
  self->message = g_strdup (failure->message);
  announce (self);
  g_mutex_unlock (&self->lock);
  release (self);
}

MdExpansion *
md_expansion_new (MdPolish *constant, MdExpansionFunc changed, void *data)
{
  MdExpansion *self = g_atomic_rc_box_new0 (MdExpansion);

  self->constant = md_polish_ref (constant);
  self->context = g_main_context_ref_thread_default ();
  g_mutex_init (&self->lock);
  g_cond_init (&self->wake);
  self->fresh = g_string_new (NULL);
  self->changed = changed;
  self->data = data;
  self->terms = g_string_new (NULL);
  self->offsets = g_array_new (FALSE, FALSE, sizeof (size_t));
  md_thread_start (
      &(MdThreadPlan){ produce, conclude, g_atomic_rc_box_acquire (self), &self->stop, 0 });
  return self;
}

void
md_expansion_want (MdExpansion *expansion, size_t count)
{
  g_mutex_lock (&expansion->lock);
  expansion->wanted = count;
  g_cond_signal (&expansion->wake);
  g_mutex_unlock (&expansion->lock);
}

void
md_expansion_free (MdExpansion *expansion)
{
  atomic_store (&expansion->stop, true);
  md_expansion_want (expansion, 0);
  release (expansion);
}

size_t
md_expansion_count (const MdExpansion *expansion)
{
  return expansion->offsets->len;
}

const char *
md_expansion_term (const MdExpansion *expansion, size_t index)
{
  return expansion->terms->str + g_array_index (expansion->offsets, size_t, index);
}

MdExpansionState
md_expansion_state (const MdExpansion *expansion)
{
  return expansion->state;
}

const char *
md_expansion_message (const MdExpansion *expansion)
{
  return expansion->state == MD_EXPANSION_FAILED ? expansion->message : NULL;
}
