/* Resolving: evaluation that stops short of arithmetic. */
#include "language/resolve.h"

#include "core/symbol.h"
#include "language/definitions.h"
#include "language/evaluate.h"

/* Whether a plot can work out the function point by point. */
static bool
is_pointwise (const MdFunction *function)
{
  if (function->token != MD_BUILTIN)
    return function->special == NULL
           && (function->token == MD_VECTOR || (function->flags & MD_STRUCTURAL) == 0);
  return ((function->flags & (MD_SCALAR | MD_PREFIX)) != 0 && function->variable == 0)
         || function->enclose_all != NULL;
}

static MdExpr resolve (MdExpr u, const MdScope *scope);

static MdArgs
resolve_all (MdArgs args, const MdScope *scope)
{
  MdList resolved = { 0 };

  for (size_t i = 0; i < args.count; i++)
    md_push (&resolved, resolve (args.items[i], scope));
  return md_list_args (resolved);
}

static MdExpr
resolve (MdExpr u, const MdScope *scope)
{
  const MdFunction *head = md_head (u);
  MdArgs args = md_args (u);
  MdExpr definition
      = md_is_symbol (u) && md_lookup (scope, u) == NULL ? md_written_definition (u) : NULL;

  md_poll ();
  if (definition != NULL)
    return resolve (definition, md_enter_definition (u, scope));
  if (head == &md_label_function)
    return resolve (md_written_label (u), scope);
  if (head == &md_call_function && md_called_builtin (args) == NULL)
    {
      const MdScope *inside = scope;
      MdExpr body
          = md_enter_function (args.items[0], resolve_all (md_args_from (args, 1), scope), &inside);

      if (body != NULL)
        return resolve (body, inside);
    }
  else if (head == &md_call_function)
    {
      head = md_called_builtin (args);
      args = md_args_from (args, 1);
    }
  if (head == NULL || head == &md_decimal_function || !is_pointwise (head))
    return md_evaluate (u, scope);

  /* Arithmetic on vectors is worked out, so that only whole vectors are left. */
  MdArgs resolved = resolve_all (args, scope);
  for (size_t i = 0; i < resolved.count && head != &md_vector_function; i++)
    if (md_is_vector (resolved.items[i]))
      return md_apply_to_values (head, resolved);
  return md_raw (head, resolved);
}

/* x is the variable of the plot, whatever value it has been given. */
MdExpr
md_resolve (MdExpr typed)
{
  MdHold hold = md_hold (MD_ARGS (md_symbol ("x")), NULL);

  if (md_head (typed) == &md_define_function && typed->count == 2)
    {
      MdExpr target = md_arg (typed, 0);

      if (!md_is_symbol (target))
        hold = md_hold (md_args_from (md_args (target), 1), NULL);
      typed = md_arg (typed, 1);
    }
  return resolve (typed, hold.scope);
}
