/* Integrals of polynomials, each checked by differentiating. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/terms.h"
#include "calculus/derivative.h"
#include "core/verdict.h"

/* c (a x + b)^n, with a a number, stays factored; NULL for anything else. */
static MdExpr
integrate_linear_power (MdExpr u, MdExpr x)
{
  MdExpr power = NULL;

  MD_EACH_FACTOR (factor, u)
    if (md_contains (factor, x))
      {
        if (power != NULL || md_exponent (factor) == MD_ONE
            || !md_is_natural (md_exponent (factor)))
          return NULL;
        power = factor;
      }

  MdTerms linear;
  if (power == NULL || !md_try_polynomial (&linear, md_base (power), x)
      || linear.items[0].degree != MD_ONE || !md_is_number (linear.items[0].coefficient))
    return NULL;
  return md_div (md_mul (u, md_base (power)),
                 md_mul (linear.items[0].coefficient, md_add (md_exponent (power), MD_ONE)));
}

static MdExpr
antiderivative (MdExpr u, MdExpr x)
{
  MdExpr factored = integrate_linear_power (u, x);
  MdTerms terms;

  if (factored != NULL)
    return factored;
  if (!md_try_polynomial (&terms, u, x))
    md_fail (MD_UNABLE, _ ("Only polynomials can be integrated"));
  for (size_t i = 0; i < terms.count; i++)
    {
      MdTerm *term = &terms.items[i];

      term->degree = md_add (term->degree, MD_ONE);
      term->coefficient = md_div (term->coefficient, term->degree);
    }
  return md_terms_value (terms, x);
}

static MdExpr
integrate (MdArgs args)
{
  MdExpr x = md_variable_argument ("int", args, 1);
  MdExpr integral = antiderivative (args.items[0], x);

  if (md_sub (md_differentiate (integral, x), args.items[0]) != MD_ZERO)
    md_fail (MD_UNABLE, _ ("The antiderivative failed its check"));
  md_note_check (MD_CHECK_PROVED);
  if (args.count < 4)
    return integral;

  MdExpr value = md_sub (md_substitute (integral, x, args.items[3]),
                         md_substitute (integral, x, args.items[2]));
  if (md_has (md_vector (args), MD_HAS_INFINITY))
    md_fail (MD_UNABLE, _ ("%s cannot work with inf here"), "int");
  return value;
}

MD_FUNCTION (int) = {
  .manual = { "int", "u[, x[, a, b]]",
              N_ ("An antiderivative of a polynomial, or its integral from a to b"),
              "int(x^2, x, 0, 3)", "9" },
  .flags = MD_SCALAR,
  .variable = 2,
  .apply = integrate,
};
