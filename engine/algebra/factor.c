/* factor: of expressions, and of rational numbers into primes. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/polynomial.h"
#include "algebra/present.h"
#include "algebra/primes.h"
#include "core/symbol.h"
#include "core/verdict.h"

/* The result is raw, since the normal form would multiply the primes together again. */
static MdExpr
factor_number (MdExpr number)
{
  MdPowers primes = md_prime_powers (number, true);
  MdList above = { 0 };
  MdList below = { 0 };

  for (size_t i = 0; i < primes.count; i++)
    {
      MdPower power = primes.items[i];
      MdExpr size = md_number_abs (power.exponent);

      md_push (md_number_sign (power.exponent) > 0 ? &above : &below,
               size == MD_ONE ? power.base
                              : md_raw (&md_power_function, MD_ARGS (power.base, size)));
    }

  MdExpr written = md_written_product (above);
  if (below.count > 0)
    written = md_raw (&md_divide_function, MD_ARGS (written, md_written_product (below)));
  return md_number_sign (number) < 0 ? md_written_negation (written) : written;
}

static bool
is_word (MdExpr u, const char *word)
{
  return md_is_symbol (u) && g_ascii_strcasecmp (md_name (u), word) == 0;
}

static MdExpr
factor_expression (MdExpr u, MdExpr amount)
{
  if (is_word (amount, "Trivial"))
    return md_mul (md_as_product (u), MD_ONE);
  if (is_word (amount, "Radical") || is_word (amount, "Complex"))
    md_fail (MD_UNABLE, _ ("factor cannot use roots"));
  return md_factor (u, is_word (amount, "Squarefree") ? MD_FACTOR_SQUAREFREE : MD_FACTOR_RATIONAL);
}

static MdExpr
factor (MdArgs args)
{
  MdExpr u = args.items[0];

  for (size_t i = 1; i < args.count; i++)
    md_require_variable ("factor", args.items[i]);
  if (u == MD_ZERO)
    return u;

  MdExpr factored = md_is_number (u)
                        ? factor_number (u)
                        : factor_expression (u, args.count > 1 ? args.items[1] : MD_ZERO);
  MdExpr difference = md_sub (md_canonical (factored), u);

  /* Roots may leave a difference that is 0 without showing it. */
  if (difference != MD_ZERO && !md_has (u, MD_HAS_RADICAL))
    md_fail (MD_UNABLE, _ ("The factors failed their check"));
  md_note_check (difference == MD_ZERO ? MD_CHECK_PROVED : MD_CHECK_NONE);
  return factored;
}

MD_FUNCTION (factor) = {
  .manual
  = { "factor", "u[, amount[, variables...]]",
      N_ ("Factors an expression or a number; the amount is Trivial, Squarefree or Rational"),
      "factor(x^3 - x)", "x*(x+1)*(x-1)" },
  .flags = MD_REWRITE | MD_VARIABLES,
  .variable = 2,
  .apply = factor,
};
