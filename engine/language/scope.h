/* Names bound during evaluation. A scope is a list on the arena. */
#pragma once

#include "core/function.h"

typedef enum
{
  MD_BOUND_PARAMETER, /* seen only in its own function's body */
  MD_BOUND_VARIABLE,  /* of dif, solve and the like: also seen in the functions called from there */
  MD_BOUND_DEFINITION, /* marks a definition that is being worked out, and binds nothing */
  MD_BOUND_CALL,       /* where a function's body starts */
} MdBindingKind;

/* NULL is the empty scope. */
struct MdScope
{
  MdBindingKind kind;
  MdExpr name, value;
  const MdScope *outer;
  size_t calls;          /* how many are open */
  const MdScope *shared; /* the nearest outer binding that calls do not hide */
  bool is_assigned;      /* its value is then md_save's, since it must outlive releases */
};

/* The new scope is on the arena. */
const MdScope *md_bind (const MdScope *outer, MdBindingKind kind, MdExpr name, MdExpr value);

/* The innermost visible binding for which `matches` holds, or NULL. */
const MdScope *md_search_scope (const MdScope *scope,
                                bool (*matches) (const MdScope *binding, MdExpr name), MdExpr name);

MdExpr md_bound_value (const MdScope *binding);
/* For a parameter, the one kind of binding that changes. */
void md_assign (const MdScope *binding, MdExpr value);
/* Frees what was assigned to the parameters of the innermost call. */
void md_leave_call (const MdScope *scope);

/* The binding of a name, or NULL. */
const MdScope *md_lookup (const MdScope *scope, MdExpr name);
