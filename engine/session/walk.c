/* Walks: the moves that Gosper's algorithm really makes, recorded on a thread of their own. */
#include "algebra/arithmetic.h"
#include "core/transcribe.h"
#include "fractions/compose.h"
#include "language/environment.h"
#include "session/worker.h"

#define MOST_STEPS 200
#define LONGEST_DROUGHT 60 /* moves with no term emitted */
#define LONGEST_ENTRY 2000 /* bits */

struct MdWalker
{
  MdPolish *written;
  MdStore *store; /* empty: the formulas of a stream look names up */
  GMainContext *context;
  atomic_bool stop;
  MdWalk *walk; /* the thread's, until it has ended */
  MdWalkFunc done;
  void *data;
};

static void
clear_step (void *data)
{
  MdWalkStep *step = data;

  for (size_t i = 0; i < G_N_ELEMENTS (step->entries); i++)
    g_free (step->entries[i]);
  g_free (step->low);
  g_free (step->high);
  g_free (step->term);
}

void
md_walk_free (MdWalk *walk)
{
  md_polish_unref (walk->x);
  md_polish_unref (walk->y);
  g_array_unref (walk->steps);
  g_free (walk->message);
  g_free (walk);
}

static char *
spell (MdExpr number)
{
  const fmpq *q = md_fmpq (number);

  return fmpq_get_str (
      md_allocate (fmpz_sizeinbase (&q->num, 10) + fmpz_sizeinbase (&q->den, 10) + 3), 10, q);
}

static void
find_bounds (MdWalkStep *step, const MdGosper *gosper)
{
  MdExpr low = NULL;
  MdExpr high = NULL;
  fmpz parts[2] = { 0 };

  for (size_t corner = 0; corner < MD_ENTRIES; corner++)
    {
      md_gosper_corner (parts, gosper->above, corner);
      md_gosper_corner (parts + 1, gosper->below, corner);

      MdExpr value = md_number_div (md_from_fmpz (parts), md_from_fmpz (parts + 1));
      low = low == NULL || md_number_compare (value, low) < 0 ? value : low;
      high = high == NULL || md_number_compare (value, high) > 0 ? value : high;
    }
  _fmpz_vec_zero (parts, 2);
  step->low = spell (low);
  step->high = spell (high);
  step->low_value = md_number_to_double (low);
  step->high_value = md_number_to_double (high);
}

/* The step's text is on the arena. */
static MdWalkStep
take_step (MdGosper *gosper)
{
  MdWalkStep step = { .has_x = gosper->inputs[MD_INPUT_X] != NULL,
                      .has_y = gosper->inputs[MD_INPUT_Y] != NULL };
  fmpz_t term;

  for (size_t i = 0; i < MD_ENTRIES; i++)
    {
      step.entries[i] = spell (md_from_fmpz (gosper->above + i));
      step.entries[MD_ENTRIES + i] = spell (md_from_fmpz (gosper->below + i));
    }
  if (md_gosper_is_bounded (gosper))
    find_bounds (&step, gosper);
  fmpz_init (term);
  step.move = md_gosper_move (gosper, term);
  step.term = spell (md_from_fmpz (term));
  step.excludes_high = step.move == MD_MOVE_EMIT
                       && strcmp (step.high, spell (md_add (md_from_fmpz (term), MD_ONE))) == 0;
  fmpz_clear (term);
  return step;
}

static void
keep_step (const MdWalk *walk, MdWalkStep step)
{
  for (size_t i = 0; i < G_N_ELEMENTS (step.entries); i++)
    step.entries[i] = g_strdup (step.entries[i]);
  step.low = g_strdup (step.low);
  step.high = g_strdup (step.high);
  step.term = g_strdup (step.term);
  g_array_append_val (walk->steps, step);
}

static void
record (void *data)
{
  const MdWalker *self = data;
  MdWalk *walk = self->walk;
  MdExpr x = NULL;
  MdExpr y = NULL;

  md_environment_open (self->store, self->store);

  MdGosper *gosper = md_gosper_for (md_from_polish (md_polish_root (self->written)), &x, &y);
  if (gosper == NULL)
    md_fail (MD_UNABLE, _ ("This number is not made from others by + − × ÷"));
  walk->x = md_to_polish (x);
  walk->y = y != NULL ? md_to_polish (y) : NULL;
  for (size_t drought = 0;
       walk->steps->len < MOST_STEPS && !gosper->stream.has_ended && !walk->stalls
       && FLINT_ABS (_fmpz_vec_max_bits (gosper->above, MD_ENTRIES)) < LONGEST_ENTRY;)
    {
      MdWalkStep step = take_step (gosper);

      keep_step (walk, step);
      drought = step.move == MD_MOVE_EMIT ? 0 : drought + 1;
      walk->stalls = drought == LONGEST_DROUGHT;
    }
}

static void
clear_walker (void *data)
{
  MdWalker *self = data;

  md_polish_unref (self->written);
  md_store_unref (self->store);
  g_main_context_unref (self->context);
  g_clear_pointer (&self->walk, md_walk_free);
}

static void
release (void *data)
{
  g_atomic_rc_box_release_full (data, clear_walker);
}

static void
deliver (void *data)
{
  MdWalker *self = data;

  if (!atomic_load (&self->stop))
    self->done (g_steal_pointer (&self->walk), self->data);
}

static void
conclude (void *data, const MdFailure *failure)
{
  MdWalker *self = data;

  if (failure->status != MD_OK)
    self->walk->message = g_strdup (failure->message);
  md_call_soon (self->context, deliver, self, release);
}

MdWalker *
md_walker_new (MdPolish *written, MdWalkFunc done, void *data)
{
  MdWalker *self = g_atomic_rc_box_new0 (MdWalker);

  self->written = md_polish_ref (written);
  self->store = md_store_new ();
  self->context = g_main_context_ref_thread_default ();
  self->walk = g_new0 (MdWalk, 1);
  self->walk->steps = g_array_new (FALSE, FALSE, sizeof (MdWalkStep));
  g_array_set_clear_func (self->walk->steps, clear_step);
  self->done = done;
  self->data = data;
  md_thread_start (
      &(MdThreadPlan){ record, conclude, g_atomic_rc_box_acquire (self), &self->stop });
  return self;
}

void
md_walker_free (MdWalker *walker)
{
  atomic_store (&walker->stop, true);
  release (walker);
}
