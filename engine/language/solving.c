/* solve and solutions. Each root is checked in the equation as it was typed. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/relation.h"
#include "algebra/sign.h"
#include "core/symbol.h"
#include "core/verdict.h"
#include "language/evaluate.h"
#include "numeric/decimal.h"
#include "solve/roots.h"

typedef struct
{
  MdExpr typed;
  MdHold hold;
  MdExpr x;
  MdList divisors; /* of the typed equation */
  bool real_only;
  bool is_identity;
  long digits; /* of the equation's decimals, if it has any */
  MdList roots;
} Problem;

/* An expression u means u = 0. */
static MdExpr
as_equation (MdExpr u)
{
  return md_is_scalar (u) ? md_relate (MD_EQUAL, u, MD_ZERO) : u;
}

static MdTruth
holds_at (const Problem *problem, MdExpr root)
{
  for (size_t i = 0; i < problem->divisors.count; i++)
    if (md_is_zero (md_substitute (problem->divisors.items[i], problem->x, root)) == MD_YES)
      return MD_NO;

  size_t notes = md_nonzero_count ();
  MdExpr at_root = md_evaluate_fully (
      problem->typed, md_bind (problem->hold.scope, MD_BOUND_VARIABLE, problem->x, root));

  md_forget_nonzero (notes);
  at_root = as_equation (md_substitute (at_root, problem->x, root));
  /* Rounding would make a true root fail. */
  if (problem->digits > 0 && !md_is_undefined (at_root))
    return MD_UNKNOWN;
  return md_is_undefined (at_root) ? MD_NO : md_truth (at_root);
}

/* Real roots rise, and the others follow in the order found. */
static void
insert_root (MdList *roots, MdExpr root)
{
  size_t place = 0;

  for (size_t i = 0; i < roots->count; i++)
    {
      MdExpr difference = md_sub (root, roots->items[i]);

      if (md_is_zero (difference) == MD_YES)
        return;
      if (md_is_real (roots->items[i]) ? !md_is_negative (difference) : !md_is_real (root))
        place = i + 1;
    }
  md_push (roots, root);
  memmove (roots->items + place + 1, roots->items + place,
           (roots->count - 1 - place) * sizeof (MdExpr));
  roots->items[place] = root;
}

static void
find_roots (Problem *problem, MdExpr equation)
{
  if (md_head (equation) != &md_equal_function || !md_is_scalar (md_arg (equation, 0))
      || !md_is_scalar (md_arg (equation, 1)))
    md_fail (MD_UNABLE, _ ("Only a single equation can be solved"));

  MdExpr difference = md_sub (md_arg (equation, 0), md_arg (equation, 1));
  if (!md_contains (difference, problem->x))
    md_fail (MD_ERROR, _ ("The equation does not depend on %s"), md_name (problem->x));

  MdList candidates = md_roots (difference, problem->x);
  MdCheck check = MD_CHECK_PROVED;

  for (size_t i = 0; i < candidates.count; i++)
    {
      MdExpr root = candidates.items[i];
      MdTruth is_real = problem->real_only ? md_has_signs (root, MD_REAL) : MD_YES;
      MdTruth holds = is_real != MD_NO ? holds_at (problem, root) : MD_NO;

      if (is_real == MD_UNKNOWN)
        md_fail (MD_UNABLE, _ ("It cannot be told whether the solutions are real"));
      if (holds == MD_UNKNOWN)
        check = MD_CHECK_NONE;
      if (holds != MD_NO)
        insert_root (&problem->roots, root);
    }
  md_take_check ();
  md_note_check (check);
}

static Problem
work_out (const char *function, MdArgs args, const MdScope *scope)
{
  Problem problem = { args.items[0], md_hold ((MdArgs){ args.count > 1, args.items + 1 }, scope),
                      .real_only = args.count > 2 };
  size_t first = md_nonzero_count ();
  MdExpr value = md_evaluate (problem.typed, problem.hold.scope);
  MdExpr equation = as_equation (md_canonical (value));
  MdList noted = md_noted_nonzero ();

  if (problem.real_only
      && (!md_is_symbol (args.items[2])
          || g_ascii_strcasecmp (md_name (args.items[2]), "Real") != 0))
    md_fail (MD_ERROR, _ ("The third argument of %s can only be Real"), function);
  problem.digits = md_digits_in (value);
  problem.divisors = (MdList){ noted.count - first, noted.items + first };
  problem.is_identity = md_truth (equation) == MD_YES;
  if (md_is_undefined (equation) || problem.is_identity)
    return problem;
  if (md_is_vector (equation) || (args.count > 1 && md_is_vector (args.items[1])))
    md_fail (MD_UNABLE, _ ("Only a single equation can be solved"));
  if (md_truth (equation) == MD_NO)
    return problem;
  problem.x = args.count > 1
                  ? md_require_variable (function, md_evaluate (args.items[1], problem.hold.scope))
                  : md_variable_argument (function, MD_ARGS (equation), 1);
  md_forget_nonzero (first);
  for (size_t i = 0; i < problem.divisors.count; i++)
    if (!md_contains (problem.divisors.items[i], problem.x))
      md_note_nonzero (problem.divisors.items[i]);
  find_roots (&problem, equation);
  for (size_t i = 0; i < problem.roots.count && problem.digits > 0; i++)
    problem.roots.items[i] = md_approximate (problem.roots.items[i], problem.digits);
  return problem;
}

static MdExpr
solve (MdArgs args, const MdScope *scope)
{
  Problem problem = work_out ("solve", args, scope);
  MdList equations = { 0 };

  if (problem.is_identity)
    return md_boolean (true);
  for (size_t i = 0; i < problem.roots.count; i++)
    md_push (&equations, md_form (&md_equal_function, MD_ARGS (problem.x, problem.roots.items[i])));
  return md_or (md_list_args (equations));
}

static MdExpr
solutions (MdArgs args, const MdScope *scope)
{
  Problem problem = work_out ("solutions", args, scope);

  if (problem.is_identity)
    md_fail (MD_UNABLE, _ ("Every value is a solution, so they cannot be listed"));
  return md_vector (md_list_args (problem.roots));
}

MD_FUNCTION (solve) = {
  .manual = { "solve", "equation[, x[, Real]]",
              N_ ("Solves an equation for x, over the complex numbers unless Real is given"),
              "solve(x^2 = 4, x)", "x=-2 or x=2" },
  .special = solve,
};

MD_FUNCTION (solutions) = {
  .manual = { "solutions", "equation[, x[, Real]]",
              N_ ("The distinct solutions of an equation, as a vector"),
              "solutions(x^2 + 1 = 0, x)", "[-i,i]" },
  .special = solutions,
};
