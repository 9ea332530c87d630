/* Naming the variables of substitutions, in the order in which the steps bring them in. */
#include "calculus/integration/report.h"

#include "algebra/present.h"
#include "core/function.h"
#include "core/symbol.h"

typedef struct
{
  MdExpr integrand;
  MdList fresh, names;
} Naming;

static MdExpr
name_for (Naming *naming, MdExpr fresh)
{
  static const char *const usual[] = { "u", "v", "w", "t", "s" };
  size_t index = md_find (md_list_args (naming->fresh), fresh);

  if (index < naming->fresh.count)
    return naming->names.items[index];

  MdExpr taken = md_vector (MD_ARGS (naming->integrand, md_vector (md_list_args (naming->names))));
  MdExpr name = md_unused_symbol (taken);

  for (size_t i = G_N_ELEMENTS (usual); i-- > 0;)
    if (!md_contains (taken, md_symbol (usual[i])))
      name = md_symbol (usual[i]);
  md_push (&naming->fresh, fresh);
  md_push (&naming->names, name);
  return name;
}

static MdExpr
with_names (Naming *naming, MdExpr written)
{
  MdList args = { 0 };

  if (md_is_symbol (written) && md_name (written)[0] == '@')
    return name_for (naming, written);
  if (md_head (written) == NULL)
    return written;
  for (size_t i = 0; i < written->count; i++)
    md_push (&args, with_names (naming, md_arg (written, i)));
  return md_raw (md_head (written), md_list_args (args));
}

void
md_int_publish_steps (MdSteps steps, MdExpr integrand)
{
  Naming naming = { .integrand = integrand };

  for (size_t i = 0; i < steps.count && md_steps_are_wanted (); i++)
    md_record_step (steps.items[i].rule, steps.items[i].formula,
                    with_names (&naming, md_present (steps.items[i].expression)));
}
