/* The running request's steps, kept off the arena. */
#include "core/steps.h"

/* Nobody would read more, or larger ones. */
#define MOST_STEPS 200
#define LARGEST_STEP 2000

static _Thread_local struct
{
  bool wanted;
  size_t count;
  MdRecordedStep items[MOST_STEPS];
  MdRecordedStep offer;
} steps;

bool
md_steps_are_wanted (void)
{
  return steps.wanted && steps.count < MOST_STEPS;
}

void
md_record_step (const char *rule, const char *formula, MdExpr expression)
{
  if (md_steps_are_wanted () && md_size (expression) <= LARGEST_STEP)
    {
      steps.items[steps.count] = (MdRecordedStep){ rule, formula, md_save (expression) };
      steps.count++;
    }
}

size_t
md_step_count (void)
{
  return steps.count;
}

void
md_forget_steps (size_t count)
{
  while (steps.count > count)
    md_discard (steps.items[--steps.count].expression);
}

static MdRecordedStep
restored (MdRecordedStep step)
{
  return (MdRecordedStep){ step.rule, step.formula,
                           step.rule != NULL ? md_restore (step.expression) : NULL };
}

MdRecordedStep
md_step_at (size_t index)
{
  return restored (steps.items[index]);
}

static void
forget_offer (void)
{
  if (steps.offer.rule != NULL)
    md_discard (steps.offer.expression);
  steps.offer.rule = NULL;
}

void
md_offer (const char *title, MdExpr call)
{
  forget_offer ();
  steps.offer = (MdRecordedStep){ title, NULL, md_save (call) };
}

MdRecordedStep
md_offered (void)
{
  return restored (steps.offer);
}

void
md_steps_clear (bool wanted)
{
  md_forget_steps (0);
  forget_offer ();
  steps.wanted = wanted;
}
