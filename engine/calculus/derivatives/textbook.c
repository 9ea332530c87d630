/* Differentiating as a textbook does: on the expression as it is written, with one rule at a time.
 * A derivative that is still to be taken is a kernel of its own. */
#include "calculus/derivatives/methods.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/power.h"
#include "algebra/present.h"
#include "algebra/refine.h"
#include "algebra/rewrite.h"
#include "algebra/sign.h"
#include "algebra/terms.h"
#include "calculus/derivative.h"
#include "core/steps.h"
#include "core/symbol.h"

/* It is shown as dif, but is not worked out. */
static const MdFunction pending_function = { .manual.name = "dif", .weight = -2 };

typedef struct
{
  const char *name, *formula;
  MdExpr result;
} Rule;

/* The slope of a line needs no step of its own. */
static MdExpr
pending (MdExpr u, MdExpr x)
{
  MdTerms terms;

  if (md_try_polynomial (&terms, u, x)
      && (terms.count == 0 || md_number_compare (terms.items[0].degree, MD_ONE) <= 0))
    return md_terms_coefficient (terms, MD_ONE);
  return md_form (&pending_function, MD_ARGS (u, x));
}

static Rule
sum_rule (MdExpr written, MdExpr x)
{
  MdExpr total = MD_ZERO;

  for (size_t i = 0; i < written->count; i++)
    {
      MdExpr term = md_canonical (md_arg (written, i));

      total = md_looks_negative (term) ? md_sub (total, pending (md_negate (term), x))
                                       : md_add (total, pending (term, x));
    }
  return (Rule){ N_ ("Sum rule"), "dif(u + v, x) = dif(u, x) + dif(v, x)", total };
}

static Rule
power_rule (MdExpr u, MdExpr base, MdExpr exponent, MdExpr x)
{
  MdExpr from_base = md_mul (md_mul (exponent, md_div (u, base)), pending (base, x));

  if (!md_contains (exponent, x))
    return base == x ? (Rule){ N_ ("Power rule"), "dif(x^n, x) = n*x^(n - 1)", from_base }
                     : (Rule){ N_ ("Power rule and chain rule"),
                               "dif(u^n, x) = n*u^(n - 1)*dif(u, x)", from_base };

  MdExpr from_exponent = md_product (MD_ARGS (u, md_ln (base), pending (exponent, x)));
  if (md_head (base) == &md_e_function)
    return (Rule){ N_ ("Derivative of an exponential"), "dif(#e^u, x) = #e^u*dif(u, x)",
                   from_exponent };
  if (!md_contains (base, x))
    return (Rule){ N_ ("Derivative of an exponential"), "dif(a^u, x) = a^u*ln(a)*dif(u, x)",
                   from_exponent };
  return (Rule){ N_ ("Logarithmic differentiation"),
                 "dif(u^v, x) = u^v*(ln(u)*dif(v, x) + v*dif(u, x)/u)",
                 md_add (from_base, from_exponent) };
}

static Rule
function_rule (MdExpr u, MdExpr written, MdExpr x)
{
  MdExpr inner = md_canonical (md_arg (written, written->count - 1));
  bool is_unary = written->count == 1
                      ? md_head (written) != &md_prime_mark_function
                      : md_head (written) == &md_call_function && written->count == 2;

  if (!is_unary || inner == x)
    return (Rule){ N_ ("Standard derivative"), NULL, md_refine (md_differentiate (u, x)) };

  MdExpr z = md_fresh_symbol ();
  MdExpr outer = md_apply (md_head (written),
                           written->count == 1 ? MD_ARGS (z) : MD_ARGS (md_arg (written, 0), z));

  /* The real z can stand for the argument only if that is real, or the function is analytic. */
  if (!md_is_real (inner)
      && (md_head (u) == &md_abs_function || md_head (u) == &md_sign_function
          || md_head (u) == &md_re_function || md_head (u) == &md_im_function))
    return (Rule){ N_ ("Standard derivative"), NULL, md_differentiate (u, x) };
  return (Rule){ N_ ("Chain rule"), "dif(f(u), x) = f'(u)*dif(u, x)",
                 md_mul (md_substitute (md_refine (md_differentiate (outer, z)), z, inner),
                         pending (inner, x)) };
}

static Rule
rule_for (MdExpr u, MdExpr x)
{
  MdExpr written = md_present (u);
  const MdFunction *head = md_head (written);
  MdExpr constant = md_is_sum (u) ? MD_ONE : md_numeric_factor (u);

  MD_EACH_FACTOR (factor, u)
    constant = md_contains (factor, x) ? constant : md_mul (constant, factor);
  if (head == &md_add_function)
    return sum_rule (written, x);
  /* In x^(n - 1), the factor 1/x is part of the power as it is written. */
  if (constant != MD_ONE && head != &md_power_function)
    return (Rule){ N_ ("Constant multiple rule"), "dif(c*u, x) = c*dif(u, x)",
                   md_mul (constant, pending (md_div (u, constant), x)) };

  MdExpr first = md_canonical (md_arg (written, 0));
  if (head == &md_multiply_function)
    return (Rule){ N_ ("Product rule"), "dif(u*v, x) = v*dif(u, x) + u*dif(v, x)",
                   md_add (md_mul (md_div (u, first), pending (first, x)),
                           md_mul (first, pending (md_div (u, first), x))) };
  if (head == &md_sqrt_function)
    return power_rule (u, first, MD_HALF, x);
  if (head != &md_divide_function && head != &md_power_function)
    return function_rule (u, written, x);

  MdExpr second = md_canonical (md_arg (written, 1));
  if (head == &md_power_function)
    return power_rule (u, first, second, x);
  if (first == MD_ONE && !md_is_product (u) && md_exponent (u) != MD_MINUS_ONE)
    return power_rule (u, md_true_power (u).base, md_true_power (u).exponent, x);
  if (first == MD_ONE)
    return (Rule){ N_ ("Reciprocal rule"), "dif(1/v, x) = -dif(v, x)/v^2",
                   md_negate (md_div (pending (second, x), md_square (second))) };
  return (Rule){ N_ ("Quotient rule"), "dif(u/v, x) = (v*dif(u, x) - u*dif(v, x))/v^2",
                 md_div (md_sub (md_mul (second, pending (first, x)),
                                 md_mul (first, pending (second, x))),
                         md_square (second)) };
}

MdExpr
md_differentiate_in_steps (MdExpr u, MdExpr x)
{
  MdExpr state = pending (u, x);

  if (md_head (state) != &pending_function)
    md_record_step (N_ ("Derivative of a linear function"), "dif(a*x + b, x) = a", state);
  for (;;)
    {
      MdList kernels = md_kernels (state);
      size_t i = 0;

      while (i < kernels.count && md_head (kernels.items[i]) != &pending_function)
        i++;
      if (i == kernels.count)
        return state;

      MdExpr part = md_arg (kernels.items[i], 0);
      Rule rule = md_steps_are_wanted () ? rule_for (part, x)
                                         : (Rule){ NULL, NULL, md_differentiate (part, x) };

      state = md_substitute (state, kernels.items[i], rule.result);
      md_record_step (rule.name, rule.formula, state);
    }
}
