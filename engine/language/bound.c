/* Keeping a bound variable out of the provisos. */
#include "language/bound.h"

#include "core/verdict.h"

void
md_forget_divisors_with (MdExpr variable, size_t first)
{
  if (md_nonzero_count () <= first)
    return;

  MdList divisors = md_noted_nonzero ();
  MdList conditions = md_noted_conditions (first);

  md_forget_nonzero (first);
  for (size_t i = first; i < divisors.count; i++)
    if (!md_contains (divisors.items[i], variable))
      md_note_nonzero (divisors.items[i]);
  for (size_t i = 0; i < conditions.count; i++)
    md_note_condition (conditions.items[i]);
}
