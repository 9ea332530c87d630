/* Derivatives by the sum, product, power and chain rules. Each function's own derivative is in its
 * descriptor. */
#include "calculus/derivative.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/power.h"
#include "core/symbol.h"

#define HIGHEST_ORDER 1000000

/* d(u^v) = u^v (v' ln u + v u'/u) */
static MdExpr
differentiate_power (MdExpr factor, MdExpr x)
{
  MdPower power = md_true_power (factor);
  MdExpr from_base = md_mul (md_mul (power.exponent, md_differentiate (power.base, x)),
                             md_div (factor, power.base));

  if (!md_contains (power.exponent, x))
    return from_base;
  return md_add (from_base, md_product (MD_ARGS (factor, md_differentiate (power.exponent, x),
                                                 md_ln (power.base))));
}

/* d atan(y, x) = (x y' - y x')/(x^2 + y^2) */
static MdExpr
differentiate_angle (MdExpr rise, MdExpr run, MdExpr x)
{
  return md_div (
      md_sub (md_mul (run, md_differentiate (rise, x)), md_mul (rise, md_differentiate (run, x))),
      md_add (md_square (run), md_square (rise)));
}

static MdExpr
differentiate_by_partials (MdExpr u, MdExpr x)
{
  MdExpr total = MD_ZERO;

  for (size_t i = 0; i < u->count; i++)
    if (md_contains (md_arg (u, i), x))
      {
        MdExpr partial = md_head (u)->partial (md_args (u), i);

        if (partial == NULL)
          md_fail (MD_UNABLE, _ ("The derivative of “%s” is not known here"),
                   md_head (u)->manual.name);
        total = md_add (total, md_mul (partial, md_differentiate (md_arg (u, i), x)));
      }
  return total;
}

static MdExpr
differentiate_form (MdExpr u, MdExpr x)
{
  const MdFunction *function = md_head (u);
  MdExpr call = u;

  while (md_head (call) == &md_prime_mark_function)
    call = md_arg (call, 0);
  /* An arbitrary function of one argument gains a prime. */
  if (md_head (call) == &md_call_function && call->count == 2)
    return md_mul (md_form (&md_prime_mark_function, MD_ARGS (u)),
                   md_differentiate (md_arg (call, 1), x));
  if (function == &md_atan_function && u->count == 2)
    return differentiate_angle (md_arg (u, 0), md_arg (u, 1), x);

  if (function->partial != NULL)
    return differentiate_by_partials (u, x);

  MdExpr outer
      = function->derivative != NULL && u->count == 1 ? function->derivative (md_arg (u, 0)) : NULL;
  if (outer == NULL)
    md_fail (MD_UNABLE, _ ("The derivative of “%s” is not known here"),
             md_head (call) == &md_call_function ? md_name (md_arg (call, 0))
                                                 : function->manual.name);
  return md_mul (outer, md_differentiate (md_arg (u, 0), x));
}

MdExpr
md_differentiate (MdExpr u, MdExpr x)
{
  MdList terms = { 0 };

  if (!md_contains (u, x))
    return MD_ZERO;
  if (u == x)
    return MD_ONE;
  if (md_is_sum (u))
    {
      MD_EACH_TERM (term, u)
        md_push (&terms, md_differentiate (term, x));
      return md_sum (md_list_args (terms));
    }
  if (md_is_product (u))
    {
      MdExpr lead = md_lead_factor (u);
      MdExpr cofactor = md_mul (md_cofactor (u), MD_ONE);

      return md_add (md_mul (md_differentiate (lead, x), cofactor),
                     md_mul (lead, md_differentiate (cofactor, x)));
    }
  return md_true_power (u).base != u ? differentiate_power (u, x) : differentiate_form (u, x);
}

static MdExpr
dif (MdArgs args)
{
  MdExpr u = args.items[0];
  MdExpr x = md_variable_argument ("dif", args, 1);
  long order = args.count > 2 ? md_require_count ("dif", args.items[2], 0, HIGHEST_ORDER) : 1;
  MdMark mark = md_mark ();

  for (long k = 0; k < order && u != MD_ZERO; k++)
    u = md_keep (mark, md_differentiate (u, x));
  return u;
}

MD_FUNCTION (dif) = {
  .manual
  = { "dif", "u[, x[, n]]", N_ ("The derivative of u with respect to x, or the nth derivative"),
      "dif(x sin x, x)", "sin(x)+x*cos(x)" },
  .flags = MD_SCALAR,
  .variable = 2,
  .apply = dif,
};
