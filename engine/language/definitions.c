/* Definitions. As in Derive, a variable stands for its right side as typed, so it follows the names
 * in it. Its value is remembered until some name changes its meaning. */
#include "language/definitions.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/sign.h"
#include "core/symbol.h"
#include "core/transcribe.h"
#include "core/verdict.h"
#include "language/declarations.h"
#include "language/environment.h"
#include "language/evaluate.h"
#include "language/precision.h"
#include "language/programs.h"
#include "language/provisos.h"
#include "language/settings.h"

G_NORETURN static void
fail_for_circle (MdExpr name)
{
  md_fail (MD_ERROR, _ ("The definition of %s is circular: it leads back to itself"),
           md_name (name));
}

/* The token of what a statement defines: a name or a call. */
static const MdToken *
target_of (const MdRecord *record)
{
  return md_token_first (md_polish_root (record->statement));
}

static const MdRecord *
find_variable (MdExpr name)
{
  const MdRecord *record = md_find_definition (md_name (name));

  return record != NULL && md_token_kind (target_of (record)) == MD_NAME ? record : NULL;
}

MdExpr
md_written_definition (MdExpr name)
{
  const MdRecord *record = find_variable (name);

  return record != NULL ? md_from_polish (md_token_skip (target_of (record))) : NULL;
}

static bool
is_working_out (const MdScope *binding, MdExpr name)
{
  return binding->kind == MD_BOUND_DEFINITION && binding->name == name;
}

const MdScope *
md_enter_definition (MdExpr name, const MdScope *scope)
{
  if (md_search_scope (scope, is_working_out, name) != NULL)
    fail_for_circle (name);
  return md_bind (scope, MD_BOUND_DEFINITION, name, NULL);
}

static bool
is_binding (const MdScope *binding, G_GNUC_UNUSED MdExpr name)
{
  return binding->kind != MD_BOUND_DEFINITION;
}

static bool
hides_a_value (const MdScope *binding, MdExpr name)
{
  return is_binding (binding, name)
         && (find_variable (binding->name) != NULL || md_builtin_named (binding->name) != NULL);
}

static bool
has_name_with_value (MdExpr u, const MdScope *scope)
{
  if (md_is_symbol (u))
    {
      const MdScope *binding = md_lookup (scope, u);

      return binding != NULL ? binding->value != u : find_variable (u) != NULL;
    }
  if (md_head (u) == &md_call_function)
    return true;
  for (size_t i = 0; !md_is_constant (u) && i < u->count; i++)
    if (has_name_with_value (md_arg (u, i), scope))
      return true;
  return false;
}

/* A stored value stays as it is written, unless a name in it has since been given a value. */
static MdExpr
refresh (MdExpr written, const MdScope *scope)
{
  return has_name_with_value (written, scope) ? md_evaluate (written, scope) : written;
}

MdExpr
md_global_value (MdExpr name, const MdScope *scope)
{
  const MdRecord *record = find_variable (name);

  if (record == NULL)
    return md_setting_named (name) != NULL ? md_setting_value (md_setting_named (name)) : NULL;
  if (md_setting_named (name) != NULL)
    return md_written_definition (name);

  const MdScope *inside = md_enter_definition (name, scope);
  if (md_is_current (record) && md_search_scope (scope, hides_a_value, name) == NULL)
    return refresh (md_recall (record), inside);

  MdExpr statement = md_from_polish (md_polish_root (record->statement));
  size_t notes = md_nonzero_count ();
  MdExpr value = md_evaluate (md_arg (statement, 1), inside);

  if (md_search_scope (scope, is_binding, name) == NULL)
    md_record_definition (md_name (name), statement, md_mark_if_rounded (value),
                          md_provisos (value, notes), false);
  return value;
}

MdExpr
md_written_label (MdExpr label)
{
  const char *digits = md_name (md_arg (label, 0));
  guint64 number = g_ascii_strtoull (digits, NULL, 10);
  const MdRecord *record = number <= G_MAXUINT ? md_find_label ((unsigned)number) : NULL;

  if (record == NULL)
    md_fail (MD_ERROR, _ ("There is no result #%s"), digits);

  MdExpr written = md_recall (record);
  return md_is_statement (written)
             ? md_arg (written, md_head (written) == &md_define_function ? written->count - 1 : 0)
             : written;
}

static MdExpr
evaluate_label (MdArgs args, const MdScope *scope)
{
  return refresh (md_written_label (md_vector (args)), scope);
}

const MdFunction *
md_called_builtin (MdArgs call)
{
  const char *name = md_name (call.items[0]);
  const MdRecord *record = md_find_definition (name);
  const MdFunction *builtin = md_builtin_named (call.items[0]);

  if (record != NULL && md_token_kind (target_of (record)) == MD_CALL)
    return NULL;
  if (builtin == NULL || builtin->manual.parameters == NULL)
    md_fail_for_unknown_function (name);
  if (!md_function_accepts (builtin, call.count - 1))
    md_fail (MD_ERROR, _ ("%s is used as %s(%s)"), builtin->manual.name, builtin->manual.name,
             builtin->manual.parameters);
  return builtin;
}

MdExpr
md_enter_function (MdExpr name, MdArgs values, const MdScope **scope)
{
  MdExpr statement
      = md_from_polish (md_polish_root (md_find_definition (md_name (name))->statement));
  MdArgs parameters = md_args_from (md_args (md_arg (statement, 0)), 1);

  if (values.count > parameters.count || (values.count < parameters.count && statement->count == 1))
    md_fail (MD_ERROR,
             g_dngettext (GETTEXT_PACKAGE, "%s takes %zu argument, not %zu",
                          "%s takes %zu arguments, not %zu", parameters.count),
             md_name (name), parameters.count, values.count);
  *scope = md_bind (*scope, MD_BOUND_CALL, name, NULL);
  /* As in muLisp, a spare parameter is a local variable, and at first stands for itself. */
  for (size_t i = 0; i < parameters.count; i++)
    *scope = md_bind (*scope, MD_BOUND_PARAMETER, parameters.items[i],
                      (i < values.count ? values : parameters).items[i]);
  return statement->count > 1 ? md_arg (statement, 1) : NULL;
}

static MdExpr
arbitrary_call (MdArgs call)
{
  MdList args = { 0 };

  for (size_t i = 0; i < call.count; i++)
    md_push (&args, md_tidy (call.items[i]));
  return md_form (&md_call_function, md_list_args (args));
}

static MdExpr
evaluate_call (MdArgs call, const MdScope *scope)
{
  const MdFunction *builtin = md_called_builtin (call);

  if (builtin != NULL)
    return md_call (builtin, md_args_from (call, 1), scope);

  MdMark mark = md_mark ();
  MdExpr values = md_evaluate (md_vector (call), scope);
  MdExpr body = md_enter_function (call.items[0], md_args_from (md_args (values), 1), &scope);

  MdExpr value = body != NULL ? md_returned (md_evaluate (body, scope))
                              : md_apply_to_values (&md_call_function, md_args (values));

  md_leave_call (scope);
  return md_keep (mark, value);
}

/* Whether evaluating u could come to `name`. `seen` holds the definitions already followed. */
static bool
leads_to (MdExpr u, MdExpr name, MdList *seen)
{
  const MdRecord *record
      = md_is_symbol (u) || md_kind (u) == MD_NODE_TEXT ? md_find_definition (md_name (u)) : NULL;

  if (u == name || md_head (u) == &md_label_function)
    return u == name || leads_to (md_written_label (u), name, seen);
  if (record != NULL && md_find (md_list_args (*seen), u) == seen->count)
    {
      MdExpr statement = md_from_polish (md_polish_root (record->statement));

      md_push (seen, u);
      return statement->count > 1 && !md_contains (md_arg (statement, 0), name)
             && leads_to (md_arg (statement, 1), name, seen);
    }
  for (size_t i = 0; i < md_args (u).count; i++)
    if (leads_to (md_arg (u, i), name, seen))
      return true;
  return false;
}

static MdExpr
definition_of (MdExpr target, MdExpr value)
{
  return md_raw (&md_define_function, MD_ARGS (target, value));
}

static MdExpr
define_variable (MdExpr name, MdExpr typed, const MdScope *scope)
{
  size_t notes = md_nonzero_count ();
  MdExpr value = md_evaluate (typed, scope);
  MdList seen = { 0 };

  if (scope == NULL)
    value = md_mark_if_rounded (value);

  /* x := x + 1 takes the present value of x, and so does a definition inside a function. */
  if (scope != NULL || md_is_statement (typed) || leads_to (typed, name, &seen))
    {
      if (md_contains (value, name))
        fail_for_circle (name);
      typed = value;
    }
  md_record_definition (
      md_name (name), definition_of (name, typed), value, md_provisos (value, notes),
      md_find_definition (md_name (name)) != NULL || md_builtin_named (name) != NULL);
  return definition_of (name, value);
}

static MdExpr
define_function (MdExpr statement)
{
  MdArgs head = md_args (md_arg (statement, 0));
  const char *name = md_name (head.items[0]);

  for (size_t i = 1; i < head.count; i++)
    if (!md_is_symbol (head.items[i]) || md_find (head, head.items[i]) != i)
      md_fail (MD_ERROR, _ ("The parameters of %s must be names, all different"), name);
  md_record_definition (name, statement, NULL, (MdList){ 0 },
                        md_find_definition (name) != NULL
                            || md_builtin_named (head.items[0]) != NULL);
  return statement;
}

bool
md_is_statement (MdExpr u)
{
  return md_head (u) != NULL && md_head (u)->token >= MD_DEFINE;
}

/* The right side of the definition that an update such as x :+ 1 means. */
static MdExpr
updated (MdExpr statement)
{
  MdArgs args = md_args (statement);

  switch (md_head (statement)->token)
    {
    case MD_ADD_TO:
      return md_raw (&md_add_function, args);
    case MD_SUBTRACT_FROM:
      return md_raw (&md_add_function,
                     MD_ARGS (args.items[0], md_raw (&md_negate_function, md_args_from (args, 1))));
    case MD_MULTIPLY_BY:
      return md_raw (&md_multiply_function, args);
    case MD_DIVIDE_BY:
      return md_raw (&md_divide_function, args);
    default:
      return args.count > 1 ? args.items[1] : NULL;
    }
}

MdExpr
md_execute (MdExpr statement, const MdScope *scope)
{
  MdExpr target = md_arg (statement, 0);

  if (md_head (statement)->token == MD_DECLARE)
    return md_execute_declaration (statement, scope);
  if (!md_is_symbol (target))
    return define_function (statement);
  const MdScope *binding = md_lookup (scope, target);
  MdExpr typed = updated (statement);

  if (binding != NULL && binding->kind != MD_BOUND_PARAMETER)
    md_fail (MD_ERROR, _ ("%s is a bound variable here, and cannot be assigned"), md_name (target));
  if (binding != NULL)
    {
      MdExpr value = typed != NULL ? md_evaluate (typed, scope) : target;

      md_assign (binding, value);
      return definition_of (target, value);
    }
  if (md_setting_named (target) != NULL)
    return md_change_setting (md_setting_named (target), typed, scope);
  md_forget_domain (target);
  if (typed != NULL)
    return define_variable (target, typed, scope);
  md_record_definition (md_name (target), NULL, NULL, (MdList){ 0 }, true);
  return statement;
}

/* Inside an expression, a definition means its right side. */
static MdExpr
evaluate_statement (MdTokenKind kind, MdArgs args, const MdScope *scope)
{
  MdExpr done = md_execute (md_raw (md_function_for_token (kind), args), scope);

  return md_is_symbol (args.items[0]) && done->count > 1 && kind != MD_DECLARE
             ? md_arg (done, 1)
             : md_evaluate (args.items[0], scope);
}

#define STATEMENT(identifier, kind)                                                                \
  static MdExpr evaluate_##identifier (MdArgs args, const MdScope *scope)                          \
  {                                                                                                \
    return evaluate_statement (kind, args, scope);                                                 \
  }                                                                                                \
  MD_FUNCTION (identifier)                                                                         \
      = { .manual.name = ":=", .token = (kind), .special = evaluate_##identifier }

STATEMENT (define, MD_DEFINE);
STATEMENT (add_to, MD_ADD_TO);
STATEMENT (subtract_from, MD_SUBTRACT_FROM);
STATEMENT (multiply_by, MD_MULTIPLY_BY);
STATEMENT (divide_by, MD_DIVIDE_BY);
STATEMENT (declare, MD_DECLARE);

MD_FUNCTION (label) = { .manual.name = "#", .token = MD_LABEL, .special = evaluate_label };
MD_FUNCTION (call) = { .manual.name = "call",
                       .token = MD_CALL,
                       .apply = arbitrary_call,
                       .special = evaluate_call,
                       .signs = md_real_on_reals };
