/* The user's variables and functions. */
#pragma once

#include "language/scope.h"

/* The value of a defined variable, or NULL. */
MdExpr md_global_value (MdExpr name, const MdScope *scope);

/* The right side of a variable's definition as typed, or NULL. */
MdExpr md_written_definition (MdExpr name);

/* `scope`, inside the definition of `name`. Fails if that definition leads back to itself. */
const MdScope *md_enter_definition (MdExpr name, const MdScope *scope);

/* The result that a label form stands for, as written. */
MdExpr md_written_label (MdExpr label);

/* `call` is the arguments of a call form: the name, then the function's own. This gives the
 * built-in that it means, having checked their number, or NULL if it means the user's. */
const MdFunction *md_called_builtin (MdArgs call);

/* The body of the user's function `name`, or NULL if it is arbitrary. *scope becomes the scope in
 * which to evaluate it. */
MdExpr md_enter_function (MdExpr name, MdArgs values, const MdScope **scope);

/* Carries out a definition or an update, and gives what the history shows of it. */
MdExpr md_execute (MdExpr statement, const MdScope *scope);

bool md_is_statement (MdExpr u);
