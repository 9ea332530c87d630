/* The function int, and what can be done with an integral that has no closed form. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/infinity.h"
#include "algebra/present.h"
#include "calculus/definite/definite.h"
#include "calculus/derivative.h"
#include "calculus/integration/integrate.h"
#include "core/ball.h"
#include "core/steps.h"
#include "core/symbol.h"
#include "core/verdict.h"

static MdExpr
integrate (MdArgs args)
{
  MdExpr x = md_variable_argument ("int", args, 1);
  MdExpr u = args.items[0];
  MdExpr value = args.count < 4 ? md_antiderivative (u, x)
                                : md_definite_integral (u, x, args.items[2], args.items[3]);

  if (value != NULL)
    return value;
  if (args.count < 4)
    md_fail (MD_UNABLE, _ ("No antiderivative was found"));
  md_note_check (MD_CHECK_NONE);
  return md_form (&md_int_function, args);
}

/* What the motion of one bound adds to the derivative. */
static MdExpr
boundary_term (MdExpr form, size_t bound, MdExpr x)
{
  MdExpr speed = md_differentiate (md_arg (form, bound), x);

  if (speed == MD_ZERO)
    return speed;
  return md_mul (speed, md_substitute (md_arg (form, 0), md_arg (form, 1), md_arg (form, bound)));
}

MdExpr
md_differentiate_integral (MdExpr form, MdExpr x)
{
  MdExpr t = md_arg (form, 1);
  MdExpr total = md_sub (boundary_term (form, 3, x), boundary_term (form, 2, x));

  if (t == x || !md_contains (md_arg (form, 0), x))
    return total;
  return md_add (total, integrate (MD_ARGS (md_differentiate (md_arg (form, 0), x), t,
                                            md_arg (form, 2), md_arg (form, 3))));
}

static bool
has_head (MdExpr u, const MdFunction *head)
{
  for (size_t i = 0; i < md_args (u).count; i++)
    if (has_head (md_arg (u, i), head))
      return true;
  return md_head (u) == head;
}

/* Whether the input calls a function whose result may rightly be written with an integral. */
static bool
may_give_integral (MdExpr input)
{
  const MdFunction *called
      = md_head (input) == &md_call_function ? md_builtin_named (md_arg (input, 0)) : NULL;

  for (size_t i = 0; i < md_args (input).count; i++)
    if (may_give_integral (md_arg (input, i)))
      return true;
  return called != NULL
         && (called == md_function_find ("dif") || called == md_function_find ("dsolve"));
}

void
md_refuse_open_integral (MdExpr input, MdExpr result)
{
  if (md_has (result, MD_HAS_RAW) || !has_head (result, &md_int_function)
      || has_head (result, &md_call_function) || may_give_integral (input))
    return;
  if (md_is_constant (result))
    md_offer (N_ ("Numeric Value"),
              md_raw (md_function_find ("approx"), MD_ARGS (md_present (result))));
  md_fail (MD_UNABLE, _ ("No closed form was found for the integral"));
}

MD_FUNCTION (int) = {
  .manual = { "int", "u[, x[, a, b]]", N_ ("An antiderivative of u, or its integral from a to b"),
              "int(x^2, x, 0, 3)", "9" },
  .flags = MD_SCALAR,
  .variable = 2,
  .bound_in = 1,
  .binds_with = 4,
  .apply = integrate,
};
