/* Scopes. Parameters are lexical, so that f(x) := x + y never sees a caller's parameter y. */
#include "language/scope.h"

#include "core/symbol.h"

#define MOST_CALLS 100000

static bool
is_shared (const MdScope *binding)
{
  return binding->kind == MD_BOUND_VARIABLE || binding->kind == MD_BOUND_DEFINITION;
}

const MdScope *
md_bind (const MdScope *outer, MdBindingKind kind, MdExpr name, MdExpr value)
{
  MdScope *scope = md_new (MdScope, 1);
  size_t calls = (outer != NULL ? outer->calls : 0) + (kind == MD_BOUND_CALL);

  if (calls > MOST_CALLS)
    md_fail (MD_LIMIT, _ ("The recursion in %s goes more than %d calls deep"), md_name (name),
             MOST_CALLS);
  *scope = (MdScope){ kind,  name,  value,
                      outer, calls, outer == NULL || is_shared (outer) ? outer : outer->shared };
  return scope;
}

const MdScope *
md_search_scope (const MdScope *scope, bool (*matches) (const MdScope *binding, MdExpr name),
                 MdExpr name)
{
  bool in_caller = false;

  for (; scope != NULL; scope = in_caller ? scope->shared : scope->outer)
    {
      in_caller = in_caller || scope->kind == MD_BOUND_CALL;
      if (scope->kind != MD_BOUND_CALL && matches (scope, name))
        return scope;
    }
  return NULL;
}

static bool
binds (const MdScope *binding, MdExpr name)
{
  return binding->name == name && binding->kind != MD_BOUND_DEFINITION;
}

const MdScope *
md_lookup (const MdScope *scope, MdExpr name)
{
  return md_search_scope (scope, binds, name);
}

MdExpr
md_bound_value (const MdScope *binding)
{
  return binding->is_assigned ? md_restore (binding->value) : binding->value;
}

void
md_assign (const MdScope *binding, MdExpr value)
{
  MdScope *changed = (MdScope *)binding;
  MdExpr saved = md_save (value);

  if (changed->is_assigned)
    md_discard (changed->value);
  changed->value = saved;
  changed->is_assigned = true;
}

void
md_leave_call (const MdScope *scope)
{
  for (; scope->kind != MD_BOUND_CALL; scope = scope->outer)
    if (scope->is_assigned)
      md_discard (scope->value);
}
