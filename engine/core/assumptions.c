/* The stack of assumptions. */
#include "core/assumptions.h"

#define MOST_ASSUMPTIONS 1024

static _Thread_local struct
{
  size_t count;
  MdAssumption items[MOST_ASSUMPTIONS];
} stack;

void
md_push_assumption (MdAssumption assumption)
{
  if (stack.count == MOST_ASSUMPTIONS)
    md_fail (MD_LIMIT, _ ("There are too many assumptions"));
  assumption.subject = md_save (assumption.subject);
  if (assumption.bound != NULL)
    assumption.bound = md_save (assumption.bound);
  stack.items[stack.count++] = assumption;
}

size_t
md_assumption_count (void)
{
  return stack.count;
}

const MdAssumption *
md_assumption_at (size_t index)
{
  return &stack.items[index];
}

void
md_retract (size_t count)
{
  while (stack.count > count)
    {
      const MdAssumption *last = &stack.items[--stack.count];

      md_discard (last->subject);
      if (last->bound != NULL)
        md_discard (last->bound);
    }
}
