/* The function int. A definite integral's variable belongs to it: while the integrand is evaluated
 * it lies between the ends, whatever is assumed of that name outside. */
#include "algebra/apply.h"
#include "algebra/domain.h"
#include "algebra/sign.h"
#include "calculus/definite/definite.h"
#include "calculus/definite/pieces.h"
#include "core/verdict.h"
#include "language/evaluate.h"

/* Drops the provisos on x from note `first` on. A divisor of the integrand is the integral's own
 * business, but any other condition on x may fail in part of the range. */
static void
drop_provisos_on (MdExpr x, size_t first)
{
  MdList divisors = md_noted_nonzero (), conditions = md_noted_conditions (first);

  md_forget_nonzero (first);
  for (size_t i = first; i < divisors.count; i++)
    if (!md_contains (divisors.items[i], x))
      md_note_nonzero (divisors.items[i]);
  for (size_t i = 0; i < conditions.count; i++)
    {
      if (md_contains (conditions.items[i], x))
        md_fail (MD_UNABLE, _ ("The integrand was found for only a part of the range"));
      md_note_condition (conditions.items[i]);
    }
}

typedef struct
{
  MdExpr typed, value;
  const MdScope *scope;
} Integrand;

static void
evaluate_integrand (void *data)
{
  Integrand *integrand = data;

  integrand->value = md_evaluate (integrand->typed, integrand->scope);
}

static MdExpr
integrand_between (MdExpr typed, const MdScope *scope, MdExpr x, MdExpr from, MdExpr to)
{
  size_t assumed = md_assumption_count (), notes = md_nonzero_count ();
  Integrand integrand = { typed, NULL, scope };
  MdFailure failure;

  if (!md_is_scalar (from) || !md_is_scalar (to) || md_signs (from) == MD_NONREAL || md_signs (to) == MD_NONREAL)
    md_fail (MD_ERROR, _ ("The ends of an integral must be real"));
  md_declare (x, MD_TYPE_REAL);
  if (!md_contains (from, x) && !md_contains (to, x) && !md_is_undefined (from) && !md_is_undefined (to))
    md_assume_between (x, from, to);

  bool is_evaluated = md_try (evaluate_integrand, &integrand, &failure);
  md_retract (assumed);
  if (!is_evaluated)
    md_fail (failure.status, "%s", failure.message);
  drop_provisos_on (x, notes);
  return integrand.value;
}

static MdExpr
evaluate_integral (MdArgs typed, const MdScope *scope)
{
  MdHold hold = md_hold ((MdArgs){ typed.count > 1, typed.items + 1 }, scope);
  MdExpr *values = md_new (MdExpr, typed.count);

  for (size_t i = 1; i < typed.count; i++)
    values[i] = md_evaluate (typed.items[i], hold.scope);
  values[0] = typed.count < 4 ? md_evaluate (typed.items[0], hold.scope)
      : integrand_between (typed.items[0], hold.scope, md_require_variable ("int", values[1]), md_canonical (values[2]), md_canonical (values[3]));
  return md_release_hold (&hold, md_apply_to_values (&md_int_function, (MdArgs){ typed.count, values }));
}

MD_FUNCTION (int) = {
  .manual = { "int", "u[, x[, a, b]]", N_ ("An antiderivative of u, or its integral from a to b"),
              "int(x^2, x, 0, 3)", "9" },
  .flags = MD_SCALAR,
  .variable = 2,
  .bound_in = 1,
  .binds_with = 4,
  .apply = md_integrate,
  .special = evaluate_integral,
  .enclose_form = md_enclose_integral,
};
