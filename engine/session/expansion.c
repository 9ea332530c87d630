/* Expansions: a stream on a thread of its own, so that it holds up no request. The thread publishes
 * what it finds under a lock, and the owner collects that on its own turn. */
#include "algebra/apply.h"
#include "core/number.h"
#include "core/transcribe.h"
#include "fractions/survey.h"
#include "language/environment.h"
#include "session/worker.h"

#define FIRST_TERMS 32      /* are published before a long run begins */
#define LARGEST_SLICE 65536 /* terms published at once */
#define MOST_CONVERGENTS 2000
#define LONGEST_CONVERGENT 20000 /* bits */
#define TERMS_WITH_DIGITS 400    /* whether or not digits are wanted */
#define PERIOD_SOUGHT 20000

typedef struct
{
  GString *terms;      /* each ends in a zero byte */
  GArray *convergents; /* of MdApproximation */
  char *digits;
  MdSurvey survey;
  MdExpansionState state;
  char *message;
} Findings;

struct MdExpansion
{
  MdPolish *constant;
  MdStore *store; /* empty: the formulas of a stream look names up */
  GMainContext *context;
  atomic_bool stop, idle;

  /* Shared, under the lock. */
  GMutex lock;
  GCond wake;
  size_t wanted;
  size_t published;
  size_t spelled; /* the terms that the digits were found from */
  bool wants_digits, announced;
  Findings fresh;

  /* The owner's. */
  MdExpansionFunc changed;
  void *data;
  Findings collected;
  GArray *offsets; /* of guint32, for each collected term */
  size_t count;    /* on show: never more than were wanted */
};

static void
clear_findings (const Findings *findings)
{
  for (guint i = 0; i < findings->convergents->len; i++)
    g_free (g_array_index (findings->convergents, MdApproximation, i).fraction);
  g_array_unref (findings->convergents);
  g_string_free (findings->terms, TRUE);
  g_free (findings->digits);
  g_free (findings->message);
}

static void
clear_expansion (void *data)
{
  MdExpansion *self = data;

  md_polish_unref (self->constant);
  md_store_unref (self->store);
  g_main_context_unref (self->context);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->wake);
  clear_findings (&self->fresh);
  clear_findings (&self->collected);
  g_array_unref (self->offsets);
}

static void
release (void *data)
{
  g_atomic_rc_box_release_full (data, clear_expansion);
}

static void
move_findings (Findings *to, Findings *from)
{
  g_string_append_len (to->terms, from->terms->str, (gssize)from->terms->len);
  g_string_truncate (from->terms, 0);
  g_array_append_vals (to->convergents, from->convergents->data, from->convergents->len);
  g_array_set_size (from->convergents, 0);
  if (from->digits != NULL)
    {
      g_free (to->digits);
      to->digits = g_steal_pointer (&from->digits);
    }
  if (to->message == NULL)
    to->message = g_steal_pointer (&from->message);
  to->survey = from->survey;
  to->state = from->state;
}

static void
collect (void *data)
{
  MdExpansion *self = data;
  const GString *terms = self->collected.terms;
  guint32 offset = (guint32)terms->len;

  if (atomic_load (&self->stop))
    return;
  g_mutex_lock (&self->lock);
  move_findings (&self->collected, &self->fresh);
  self->announced = false;
  g_mutex_unlock (&self->lock);
  for (; offset < terms->len; offset += (guint32)strlen (terms->str + offset) + 1)
    g_array_append_val (self->offsets, offset);
  self->count = CLAMP (self->wanted, self->count, self->offsets->len);
  self->changed (self, self->data);
}

/* With the lock held. What comes before the owner's next turn shares one call. */
static void
announce (MdExpansion *self)
{
  if (!self->announced && !atomic_load (&self->stop))
    md_call_soon (self->context, collect, g_atomic_rc_box_acquire (self), release);
  self->announced = true;
}

static bool
owes_digits (const MdExpansion *self)
{
  return self->spelled < self->published
         && (self->wants_digits || self->spelled < TERMS_WITH_DIGITS);
}

/* Ends every change to what is shared. */
static void
unlock (MdExpansion *self)
{
  bool owes_terms = self->wanted > self->published && self->fresh.state == MD_EXPANSION_OPEN;

  atomic_store (&self->idle, !owes_terms && !owes_digits (self) && !atomic_load (&self->stop));
  g_cond_signal (&self->wake);
  g_mutex_unlock (&self->lock);
}

static void
rest (void *data)
{
  MdExpansion *self = data;

  g_mutex_lock (&self->lock);
  while (atomic_load (&self->idle))
    g_cond_wait (&self->wake, &self->lock);
  g_mutex_unlock (&self->lock);
}

/* The thread's own. */
typedef struct
{
  MdExpansion *expansion;
  MdStream *stream;
  size_t goal, slice_end;
  MdFailure failure; /* which is kept back until the terms before it are out */
  MdSurveyor surveyor;
  MdConvergent listed, spelled;
  MdGrowth listed_growth;
  size_t listed_count;
  size_t bytes; /* of all the terms' text */
} Producer;

static void
reach_goal (void *data)
{
  const Producer *producer = data;

  if (producer->stream->terms.count < producer->slice_end)
    md_stream_reach (producer->stream, producer->goal);
  md_look_ahead (producer->stream, producer->slice_end - 1);
}

static char *
append_term (char *text, const fmpz_t term)
{
  if (COEFF_IS_MPZ (*term) || *term < 0)
    return strchr (fmpz_get_str (text, 10, term), '\0') + 1;

  char *end = text + 1;
  for (slong higher = *term / 10; higher > 0; higher /= 10)
    end++;
  *end = '\0';
  for (slong left = *term, place = end - text; place-- > 0; left /= 10)
    text[place] = (char)('0' + left % 10);
  return end + 1;
}

static MdApproximation
list_convergent (Producer *producer)
{
  size_t index = producer->listed_count++;
  const fmpz *term = producer->stream->terms.items + index;

  md_convergent_step (&producer->listed, term);
  if (index > 0)
    md_growth_step (&producer->listed_growth, term);

  const fmpq value = { producer->listed.p, producer->listed.q };
  size_t size = fmpz_sizeinbase (&value.num, 10) + fmpz_sizeinbase (&value.den, 10) + 3;
  return (
      MdApproximation){ fmpq_get_str (md_allocate (size), 10, &value),
                        md_convergent_error (producer->stream, index, producer->listed_growth) };
}

static void
publish_terms (Producer *producer, size_t first, size_t end)
{
  MdExpansion *self = producer->expansion;
  const MdStream *stream = producer->stream;
  struct
  {
    size_t count;
    MdApproximation *items;
  } convergents = { 0 };
  size_t size = 0;

  for (size_t i = first; i < end; i++)
    size += fmpz_bits (stream->terms.items + i) / 3 + 4;

  char *text = md_allocate (size + 1);
  char *text_end = text;
  for (size_t i = first; i < end; i++)
    text_end = append_term (text_end, stream->terms.items + i);
  producer->bytes += (size_t)(text_end - text);
  if (producer->bytes > G_MAXINT32)
    md_fail (MD_LIMIT, _ ("The result would be too large to hold"));
  while (producer->listed_count < MIN (end, MOST_CONVERGENTS)
         && fmpz_bits (&producer->listed.q) < LONGEST_CONVERGENT)
    MD_APPEND (&convergents, list_convergent (producer));
  md_survey_terms (&producer->surveyor, stream, end);

  g_mutex_lock (&self->lock);
  g_string_append_len (self->fresh.terms, text, text_end - text);
  for (size_t i = 0; i < convergents.count; i++)
    convergents.items[i].fraction = g_strdup (convergents.items[i].fraction);
  g_array_append_vals (self->fresh.convergents, convergents.items, (guint)convergents.count);
  self->fresh.survey = producer->surveyor.survey;
  self->published = end;
  if (end == stream->terms.count && (stream->has_ended || producer->failure.status != MD_OK))
    {
      self->fresh.state = stream->has_ended ? MD_EXPANSION_ENDED : MD_EXPANSION_FAILED;
      self->fresh.message = g_strdup (producer->failure.message);
    }
  announce (self);
  unlock (self);
}

static void
publish_digits (Producer *producer, size_t first, size_t end)
{
  MdExpansion *self = producer->expansion;
  const MdStream *stream = producer->stream;

  md_convergent_advance (&producer->spelled, &stream->terms, first, end);

  const char *digits
      = md_proved_digits (&producer->spelled, stream->has_ended && end == stream->terms.count);
  g_mutex_lock (&self->lock);
  g_free (self->fresh.digits);
  self->fresh.digits = g_strdup (digits);
  self->spelled = end;
  announce (self);
  unlock (self);
}

/* Finds terms up to those wanted, and publishes a slice of them. */
static void
advance (Producer *producer, size_t published, size_t wanted)
{
  const MdStream *stream = producer->stream;
  size_t end = MIN (wanted, published + (published < FIRST_TERMS ? FIRST_TERMS : LARGEST_SLICE));

  producer->goal = MIN (published < FIRST_TERMS ? end : wanted, G_MAXINT32);
  producer->slice_end = end;
  if (producer->failure.status == MD_OK)
    md_try (reach_goal, producer, &producer->failure);
  publish_terms (producer, published, MIN (end, stream->terms.count));
}

static void
produce (void *data)
{
  MdExpansion *self = data;
  Producer *producer = md_new (Producer, 1);

  md_environment_open (self->store, self->store);
  *producer
      = (Producer){ self,
                    md_stream_for (md_canonical (md_from_polish (md_polish_root (self->constant)))),
                    .listed = MD_NO_TERMS, .spelled = MD_NO_TERMS };
  md_seek_period (producer->stream, PERIOD_SOUGHT);
  for (MdMark mark = md_mark ();; md_release (mark))
    {
      md_poll ();
      g_mutex_lock (&self->lock);

      size_t published = self->published;
      size_t spelled = self->spelled;
      size_t wanted = self->fresh.state == MD_EXPANSION_OPEN ? self->wanted : 0;
      size_t to_spell = self->wants_digits ? published : MIN (published, TERMS_WITH_DIGITS);
      g_mutex_unlock (&self->lock);
      /* The digits are written out anew each time, so in a long run they may lag by half. */
      if (spelled < to_spell
          && (wanted <= published || to_spell >= spelled + spelled / 2
              || to_spell <= TERMS_WITH_DIGITS))
        publish_digits (producer, spelled, to_spell);
      else if (wanted > published)
        advance (producer, published, wanted);
    }
}

static void
conclude (void *data, const MdFailure *failure)
{
  MdExpansion *self = data;

  g_mutex_lock (&self->lock);
  if (self->fresh.state == MD_EXPANSION_OPEN)
    {
      self->fresh.state = MD_EXPANSION_FAILED;
      self->fresh.message = g_strdup (failure->message);
      announce (self);
    }
  g_mutex_unlock (&self->lock);
  release (self);
}

static void
start_findings (Findings *findings)
{
  findings->terms = g_string_new (NULL);
  findings->convergents = g_array_new (FALSE, FALSE, sizeof (MdApproximation));
}

MdExpansion *
md_expansion_new (MdPolish *constant, MdExpansionFunc changed, void *data)
{
  MdExpansion *self = g_atomic_rc_box_new0 (MdExpansion);

  self->constant = md_polish_ref (constant);
  self->store = md_store_new ();
  self->context = g_main_context_ref_thread_default ();
  self->idle = true;
  g_mutex_init (&self->lock);
  g_cond_init (&self->wake);
  start_findings (&self->fresh);
  start_findings (&self->collected);
  self->changed = changed;
  self->data = data;
  self->offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  md_thread_start (&(MdThreadPlan){ produce, conclude, g_atomic_rc_box_acquire (self), &self->stop,
                                    .idle = &self->idle, .rest = rest });
  return self;
}

void
md_expansion_want (MdExpansion *expansion, size_t count)
{
  g_mutex_lock (&expansion->lock);
  expansion->wanted = count;
  if (expansion->count < MIN (count, expansion->offsets->len))
    announce (expansion);
  unlock (expansion);
}

void
md_expansion_want_digits (MdExpansion *expansion, bool wanted)
{
  g_mutex_lock (&expansion->lock);
  expansion->wants_digits = wanted;
  unlock (expansion);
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
  return expansion->count;
}

const char *
md_expansion_term (const MdExpansion *expansion, size_t index)
{
  return expansion->collected.terms->str + g_array_index (expansion->offsets, guint32, index);
}

GBytes *
md_expansion_copy_terms (const MdExpansion *expansion)
{
  const GString *terms = expansion->collected.terms;

  return g_bytes_new (terms->str, expansion->count < expansion->offsets->len ? g_array_index (
                                      expansion->offsets, guint32, expansion->count)
                                                                             : terms->len);
}

MdExpansionState
md_expansion_state (const MdExpansion *expansion)
{
  return expansion->count < expansion->offsets->len ? MD_EXPANSION_OPEN
                                                    : expansion->collected.state;
}

const char *
md_expansion_message (const MdExpansion *expansion)
{
  return md_expansion_state (expansion) == MD_EXPANSION_FAILED ? expansion->collected.message
                                                               : NULL;
}

const char *
md_expansion_digits (const MdExpansion *expansion)
{
  return expansion->collected.digits != NULL ? expansion->collected.digits : "";
}

const MdApproximation *
md_expansion_convergent (const MdExpansion *expansion, size_t index)
{
  return index < MIN (expansion->count, expansion->collected.convergents->len)
             ? &g_array_index (expansion->collected.convergents, MdApproximation, index)
             : NULL;
}

const MdSurvey *
md_expansion_survey (const MdExpansion *expansion)
{
  return &expansion->collected.survey;
}
