/* partial(f(a, b), 2): the derivative of f with respect to its second argument, at (a, b). Unlike a
 * derivative with respect to a variable, it survives substitution. */
#include "algebra/apply.h"
#include "algebra/sign.h"
#include "calculus/derivative.h"
#include "core/symbol.h"
#include "language/evaluate.h"

static MdExpr
apply_partial (MdArgs args)
{
  return md_partial_form (args.items[0], md_args_from (args, 1));
}

static MdExpr
evaluate_partial (MdArgs args, const MdScope *scope)
{
  MdExpr call = args.items[0];
  MdList general = { 0 };

  if (md_head (call) != &md_call_function)
    md_fail (MD_ERROR, _ ("partial needs a call of a function, such as f(x, y)"));
  for (size_t i = 0; i < call->count; i++)
    md_push (&general, i == 0 ? md_arg (call, 0) : md_fresh_symbol ());

  MdExpr u = md_evaluate_fully (md_raw (&md_call_function, md_list_args (general)), scope);
  for (size_t i = 1; i < args.count; i++)
    {
      long place
          = md_require_count ("partial", md_evaluate_fully (args.items[i], scope), 1, INT_MAX);

      if (place >= call->count)
        md_fail (MD_ERROR, _ ("%s has no argument %ld here"), md_name (md_arg (call, 0)), place);

      u = md_apply (&md_dif_function, MD_ARGS (u, general.items[place]));
    }
  return md_substitute_values (
      u, md_args_from (md_list_args (general), 1),
      md_args (md_evaluate (md_vector (md_args_from (md_args (call), 1)), scope)));
}

MD_FUNCTION (partial) = {
  .manual = { "partial", "call, places...",
              N_ ("A function’s derivative with respect to the arguments in those places"),
              "partial(atan(1, 2), 1)", "2/5" },
  .apply = apply_partial,
  .special = evaluate_partial,
  .signs = md_real_on_reals,
};
