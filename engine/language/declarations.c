/* assume and :epsilon. */
#include "language/declarations.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/domain.h"
#include "algebra/infinity.h"
#include "algebra/relation.h"
#include "core/symbol.h"
#include "language/definitions.h"
#include "language/environment.h"
#include "language/evaluate.h"
#include "language/settings.h"

static const char *const type_names[] = { "Real", "Integer", "Complex" };

static MdType
type_named (MdExpr name)
{
  for (size_t i = 0; i < G_N_ELEMENTS (type_names) && md_is_symbol (name); i++)
    if (g_ascii_strcasecmp (md_name (name), type_names[i]) == 0)
      return (MdType)i;
  md_fail (MD_ERROR, _ ("A domain is Integer, Real or Complex"));
}

static bool
is_declaration (MdExpr u)
{
  return md_head (u) != NULL && md_head (u)->token == MD_DECLARE;
}

static MdExpr
declaration (MdExpr variable, MdType type)
{
  return md_raw (md_function_for_token (MD_DECLARE),
                 MD_ARGS (variable, md_symbol (type_names[type])));
}

G_NORETURN static void
fail_for_condition (void)
{
  md_fail (MD_ERROR, _ ("assume needs an inequality, as in assume(x > 0), or a variable and its "
                        "domain, as in assume(n, Integer)"));
}

/* Its sides are simplified, but the relation is left undecided. */
static MdExpr
inequality (MdExpr written)
{
  if (!md_is_relation (written) || md_head (written) == &md_equal_function || written->count != 2)
    fail_for_condition ();
  return md_form (md_head (written), md_args (md_canonical (md_vector (md_args (written)))));
}

MdExpr
md_read_assumptions (MdExpr typed, G_GNUC_UNUSED const MdScope *scope)
{
  MdList items = { 0 };

  if (!md_is_vector (typed))
    md_fail (MD_ERROR, _ ("Assumptions is a vector, such as [x > 0, n :epsilon Integer]"));
  for (size_t i = 0; i < typed->count; i++)
    {
      MdExpr item = md_arg (typed, i);

      md_push (&items, is_declaration (item) && item->count == 2
                           ? declaration (md_arg (item, 0), type_named (md_arg (item, 1)))
                           : md_resolve_builtins (item));
      if (!is_declaration (item) || item->count != 2)
        inequality (items.items[i]);
    }
  return md_vector (md_list_args (items));
}

void
md_put_in_force (MdExpr assumptions)
{
  md_retract (0);
  for (size_t i = 0; i < assumptions->count; i++)
    if (is_declaration (md_arg (assumptions, i)))
      md_declare (md_arg (md_arg (assumptions, i), 0),
                  type_named (md_arg (md_arg (assumptions, i), 1)));
  for (size_t i = 0; i < assumptions->count; i++)
    if (!is_declaration (md_arg (assumptions, i)))
      md_assume_condition (inequality (md_arg (assumptions, i)));
}

static void
read_stored (void *value)
{
  *(MdExpr *)value = md_setting_value (md_setting_named (md_symbol (MD_ASSUMPTIONS)));
}

/* What can no longer be read, as when a function in it has been cleared, is not in force. */
static MdExpr
stored (void)
{
  MdExpr value = md_vector ((MdArgs){ 0, NULL });

  md_try (read_stored, &value, NULL);
  return value;
}

static void
store (MdList items)
{
  MdExpr value = md_vector (md_list_args (items));
  MdExpr statement = md_raw (&md_define_function, MD_ARGS (md_symbol (MD_ASSUMPTIONS), value));

  md_record_definition (MD_ASSUMPTIONS, items.count > 0 ? statement : NULL, NULL, (MdList){ 0 },
                        true);
  md_put_in_force (value);
}

enum
{
  TYPE = 1,
  BOUNDS = 2
};

static void
forget (MdExpr variable, unsigned what)
{
  MdExpr items = stored ();
  MdList kept = { 0 };

  for (size_t i = 0; i < items->count; i++)
    if (!md_contains (md_arg (items, i), variable)
        || (what & (is_declaration (md_arg (items, i)) ? TYPE : BOUNDS)) == 0)
      md_push (&kept, md_arg (items, i));
  if (kept.count < items->count)
    store (kept);
}

void
md_forget_domain (MdExpr variable)
{
  if (md_find_definition (MD_ASSUMPTIONS) != NULL)
    forget (variable, TYPE | BOUNDS);
}

static void
add (MdExpr item)
{
  MdExpr items = stored ();
  MdList all = { 0 };

  for (size_t i = 0; i < items->count; i++)
    md_push (&all, md_arg (items, i));
  md_push (&all, item);
  store (all);
}

/* One that contradicts earlier ones replaces them. */
static void
add_inequality (MdExpr relation)
{
  MdList variables = { 0 };

  md_collect_variables (&variables, inequality (relation));
  for (size_t i = 0; i < variables.count; i++)
    if (md_is_symbol (md_arg (relation, 0)) && md_type_of (variables.items[i]) == MD_TYPE_COMPLEX)
      {
        if (md_head (relation) == &md_unequal_function)
          md_fail (MD_UNABLE, _ ("assume can compare only real variables"));
        forget (variables.items[i], TYPE);
      }
  for (size_t i = 0; i < variables.count; i++)
    if (md_truth (md_apply (md_head (relation), md_args (relation))) == MD_NO)
      forget (variables.items[i], BOUNDS);
  if (md_truth (md_apply (md_head (relation), md_args (relation))) == MD_UNKNOWN)
    add (relation);
}

/* `condition` was evaluated with nothing assumed. */
static void
add_condition (MdExpr condition)
{
  if (md_head (condition) == &md_and_function || md_is_vector (condition))
    for (size_t i = 0; i < condition->count; i++)
      add_condition (md_arg (condition, i));
  else if (md_truth (condition) == MD_NO)
    md_fail (MD_ERROR, _ ("assume was given a condition that is never true"));
  else if (md_truth (condition) == MD_UNKNOWN)
    add_inequality (condition);
}

static void
check_consistency (MdExpr condition)
{
  MdArgs parts
      = md_head (condition) == &md_and_function ? md_args (condition) : (MdArgs){ 1, &condition };

  for (size_t i = 0; i < parts.count; i++)
    {
      if (md_is_relation (parts.items[i])
          && md_truth (md_apply (md_head (parts.items[i]), md_args (parts.items[i]))) == MD_NO)
        add_condition (md_boolean (false));
      md_assume_condition (parts.items[i]);
    }
}

/* Earlier bounds must not decide the condition before it can replace them. */
static MdExpr
assume_condition (MdExpr typed, const MdScope *scope)
{
  MdExpr items = stored ();
  MdList types = { 0 };

  for (size_t i = 0; i < items->count; i++)
    if (is_declaration (md_arg (items, i)))
      md_push (&types, md_arg (items, i));
  md_put_in_force (md_vector (md_list_args (types)));

  MdExpr condition = md_evaluate_fully (typed, scope);
  check_consistency (condition);
  md_put_in_force (items);
  add_condition (condition);
  return condition;
}

/* A variable has a value or a domain, not both. */
static void
give_type (MdExpr variable, MdType type, unsigned forgotten)
{
  const MdFunction *builtin = md_builtin_named (md_require_variable ("assume", variable));

  if (md_setting_named (variable) != NULL
      || (builtin != NULL && builtin->manual.parameters == NULL))
    md_fail (MD_ERROR, _ ("%s is built in, and cannot be given a domain"), md_name (variable));
  if (md_written_definition (variable) != NULL)
    md_record_definition (md_name (variable), NULL, NULL, (MdList){ 0 }, true);
  forget (variable, forgotten);
  if (type != MD_TYPE_REAL)
    add (declaration (variable, type));
}

MdExpr
md_execute_declaration (MdExpr statement, const MdScope *scope)
{
  MdExpr x = md_arg (statement, 0);
  MdType type = type_named (md_arg (statement, 1));

  give_type (x, type, TYPE | BOUNDS);
  if (statement->count == 2)
    return declaration (x, type);
  if (type == MD_TYPE_COMPLEX)
    md_fail (MD_ERROR, _ ("A complex variable cannot be kept to an interval"));

  MdExpr interval = md_arg (statement, 2);
  const char *brackets = md_name (md_arg (interval, 0));
  MdExpr above = md_raw (md_function_for_token (brackets[0] == '[' ? MD_GREATER_EQUAL : MD_GREATER),
                         MD_ARGS (x, md_arg (interval, 1)));
  MdExpr below = md_raw (md_function_for_token (brackets[1] == ']' ? MD_LESS_EQUAL : MD_LESS),
                         MD_ARGS (x, md_arg (interval, 2)));

  assume_condition (md_raw (&md_and_function, MD_ARGS (above, below)), scope);
  return statement;
}

static MdExpr
assume (MdArgs args, const MdScope *scope)
{
  if (args.count == 1 || !(md_is_symbol (args.items[0]) || md_is_vector (args.items[0])))
    return assume_condition (args.count == 1 ? args.items[0] : md_raw (&md_and_function, args),
                             scope);

  MdType type = type_named (args.items[1]);
  MdArgs variables
      = md_is_vector (args.items[0]) ? md_args (args.items[0]) : (MdArgs){ 1, args.items };

  for (size_t i = 0; i < variables.count; i++)
    give_type (variables.items[i], type, type == MD_TYPE_INTEGER ? TYPE : TYPE | BOUNDS);
  return variables.count == 1 ? declaration (variables.items[0], type) : args.items[0];
}

MD_FUNCTION (assume) = {
  .manual
  = { "assume", "condition[, domain]",
      N_ ("Assumes an inequality from now on, or makes a variable Integer, Real or Complex"),
      "assume(x > 0)", "x>0" },
  .special = assume,
};
