/* factor: of expressions, and of rational numbers into primes. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/division.h"
#include "algebra/elementary.h"
#include "algebra/identities.h"
#include "algebra/polynomial.h"
#include "algebra/present.h"
#include "algebra/primes.h"
#include "algebra/refine.h"
#include "algebra/rewrite.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "algebra/terms.h"
#include "core/order.h"
#include "core/symbol.h"
#include "core/verdict.h"
#include "solve/roots.h"

#define LONGEST_STRAY_NAME 5 /* a longer one that u lacks is a misspelt amount */

static MdExpr
written_power (MdExpr base, MdExpr exponent)
{
  return exponent == MD_ONE ? base : md_raw (&md_power_function, MD_ARGS (base, exponent));
}

static MdExpr
written_ratio (bool is_negative, MdList above, MdList below)
{
  MdExpr written = md_written_product (above);

  if (below.count > 0)
    written = md_raw (&md_divide_function, MD_ARGS (written, md_written_product (below)));
  return is_negative ? md_written_negation (written) : written;
}

/* The result is raw, since the normal form would multiply the primes together again. */
static MdExpr
factor_number (MdExpr number)
{
  MdPowers primes = md_prime_powers (number, true);
  MdList above = { 0 };
  MdList below = { 0 };

  for (size_t i = 0; i < primes.count; i++)
    md_push (md_number_sign (primes.items[i].exponent) > 0 ? &above : &below,
             written_power (primes.items[i].base, md_number_abs (primes.items[i].exponent)));
  return written_ratio (md_number_sign (number) < 0, above, below);
}

typedef enum
{
  TRIVIAL,
  SQUAREFREE,
  RATIONAL,
  RADICAL,
  COMPLEX,
  NO_AMOUNT
} Amount;

static Amount
amount_named (MdExpr u)
{
  static const char *const names[] = { "Trivial", "Squarefree", "Rational", "Radical", "Complex" };
  Amount amount = TRIVIAL;

  while (amount < NO_AMOUNT
         && !(md_is_symbol (u) && g_ascii_strcasecmp (md_name (u), names[amount]) == 0))
    amount++;
  return amount;
}

/* With no variables named, every one counts. */
static bool
involves (MdExpr u, MdArgs variables)
{
  for (size_t i = 0; i < variables.count; i++)
    if (md_contains (u, variables.items[i]))
      return true;
  return variables.count == 0;
}

/* What is free of the variables is not split. */
static MdExpr
factor_in (MdExpr u, MdFactoring amount, MdArgs variables)
{
  MdExpr product = md_as_product (u);
  MdExpr factored = md_numeric_factor (product);

  if (variables.count == 0)
    return md_factor (u, amount);
  MD_EACH_FACTOR (factor, product)
    {
      MdExpr pieces = md_is_sum (md_base (factor)) && involves (factor, variables)
                          ? md_as_product (md_factor (md_base (factor), amount))
                          : NULL;
      MdExpr free = MD_ONE;

      MD_EACH_FACTOR (piece, pieces != NULL ? pieces : MD_ONE)
        free = involves (piece, variables) ? free : md_mul (free, piece);
      factored = md_mul (
          factored, pieces == NULL ? factor
                                   : md_pow (md_mul (md_div (pieces, free), md_multiply_out (free)),
                                             md_exponent (factor)));
    }
  return factored;
}

/* The roots +-|y| are also +-y, and the product is checked. */
static MdExpr
drop_bars (MdExpr factor, G_GNUC_UNUSED const void *data)
{
  MdExpr kernel = md_base (factor);

  return md_head (kernel) == &md_abs_function && !md_is_constant (kernel)
             ? md_pow (md_arg (kernel, 0), md_exponent (factor))
             : factor;
}

typedef struct
{
  MdExpr sum, x; /* x is a kernel */
  Amount amount;
  MdExpr lead;
  MdList factors; /* monic; none if the sum stays as it is */
} Splitting;

/* x - root; or, where factors must be real, the quadratic that it shares with its conjugate, which
 * in turn gives 1. */
static MdExpr
factor_for_root (const Splitting *splitting, MdExpr root)
{
  bool is_complex
      = md_is_constant (root) ? md_has_signs (root, MD_NONREAL) == MD_YES : md_has (root, MD_HAS_I);

  if (splitting->amount == COMPLEX || !is_complex)
    return md_sub (splitting->x, root);

  MdExpr re = md_re (root);
  MdExpr im = md_im (root);

  if (md_is_constant (im) ? md_has_signs (im, MD_NEGATIVE) == MD_YES : md_looks_negative (im))
    return MD_ONE;
  return md_sum (MD_ARGS (md_square (splitting->x),
                          md_product (MD_ARGS (MD_SMALL (-2), re, splitting->x)),
                          md_refine (md_add (md_square (re), md_square (im)))));
}

static void
split (void *data)
{
  Splitting *splitting = data;
  MdExpr t = md_fresh_symbol ();
  MdList factors = { 0 };
  MdTerms terms;

  if (!md_try_polynomial (&terms, splitting->sum, splitting->x)
      || md_number_compare (terms.items[0].degree, MD_TWO) < 0)
    return;

  MdExpr p = md_terms_value (terms, t);
  MdList roots = md_roots (p, t);

  /* Only real coefficients make the roots come in conjugate pairs. */
  if (!md_is_real (p))
    splitting->amount = COMPLEX;
  bool is_simple = md_equal (md_integer ((long)roots.count), terms.items[0].degree);

  for (size_t i = 0; i < roots.count; i++)
    {
      MdExpr root = md_rewrite_factors (roots.items[i], drop_bars, NULL);
      MdExpr factor = factor_for_root (splitting, root);
      MdExpr rest = md_quotient (p, is_simple ? p : md_sub (t, root), t);

      for (bool divides = factor != MD_ONE; divides; rest = md_quotient (rest, md_sub (t, root), t))
        {
          md_push (&factors, factor);
          divides = !is_simple && md_proves_zero (md_remainder (rest, md_sub (t, root), t));
        }
    }
  splitting->lead = terms.items[0].coefficient;

  /* As many distinct constant roots as the degree are all there are. */
  bool is_sure = is_simple && md_is_constant (md_vector (md_list_args (roots)));
  if (factors.count > 1
      && (is_sure
          || md_proves_zero (md_sub (md_mul (splitting->lead, md_product (md_list_args (factors))),
                                     splitting->sum))))
    splitting->factors = factors;
}

static MdExpr
kernel_to_split (MdExpr sum, MdArgs variables)
{
  MdList kernels = md_kernels (sum);
  MdTerms terms;

  for (size_t k = 0; k < MAX (variables.count, 1); k++)
    for (size_t i = 0; i < kernels.count; i++)
      if ((variables.count == 0 ? !md_is_constant (kernels.items[i])
                                : md_contains (kernels.items[i], variables.items[k]))
          && md_try_polynomial (&terms, sum, kernels.items[i]))
        return kernels.items[i];
  return NULL;
}

static MdList
led_by (MdExpr u, MdList others)
{
  MdExpr written = md_present (u);
  MdArgs first = md_head (written) == &md_multiply_function ? md_args (written)
                                                            : (MdArgs){ u != MD_ONE, &written };
  MdList factors = { 0 };

  for (size_t i = 0; i < first.count + others.count; i++)
    md_push (&factors, i < first.count ? first.items[i] : others.items[i - first.count]);
  return factors;
}

/* The result is raw, so that the new factors stay monic. */
static MdExpr
factor_with_roots (MdExpr factored, Amount amount, MdArgs variables)
{
  MdExpr rest = factored;
  MdList above = { 0 };
  MdList below = { 0 };

  MD_EACH_FACTOR (factor, md_as_product (factored))
    {
      MdExpr sum = md_base (factor);
      MdExpr size = md_number_abs (md_exponent (factor));
      Splitting splitting
          = { sum, md_is_sum (sum) ? kernel_to_split (sum, variables) : NULL, amount, NULL, { 0 } };

      if (splitting.x == NULL || !md_try (split, &splitting, NULL) || splitting.factors.count == 0)
        continue;
      rest = md_mul (md_div (rest, factor), md_pow (splitting.lead, md_exponent (factor)));
      for (size_t i = 0, repeats = 1; i < splitting.factors.count; i++, repeats++)
        if (i + 1 == splitting.factors.count
            || !md_equal (splitting.factors.items[i + 1], splitting.factors.items[i]))
          {
            MdExpr n = md_mul (size, md_integer ((long)repeats));

            md_push (md_number_sign (md_exponent (factor)) > 0 ? &above : &below,
                     written_power (splitting.factors.items[i], n));
            repeats = 0;
          }
    }
  if (above.count + below.count == 0)
    return factored;

  bool is_negative = md_looks_negative (rest);
  rest = is_negative ? md_negate (rest) : rest;
  return written_ratio (is_negative, led_by (md_numerator (rest), above),
                        led_by (md_denominator (rest), below));
}

static MdExpr
factor (MdArgs args)
{
  MdExpr u = args.items[0];
  Amount amount = args.count > 1 ? amount_named (args.items[1]) : NO_AMOUNT;
  MdArgs variables = md_args_from (args, amount == NO_AMOUNT ? 1 : 2);

  if (variables.count == 1 && md_is_vector (variables.items[0]))
    variables = md_args (variables.items[0]);
  for (size_t i = 0; i < variables.count; i++)
    if (!md_is_symbol (variables.items[i])
        || (strlen (md_name (variables.items[i])) > LONGEST_STRAY_NAME
            && !md_contains (u, variables.items[i])))
      md_fail (MD_ERROR, _ ("factor takes an amount (Trivial, Squarefree, Rational, Radical or "
                            "Complex) and then variables"));
  if (amount != TRIVIAL && md_mentions (u, &md_factorial_function)
      && !md_mentions (u, &md_comb_function))
    u = md_to_factorials (u);
  if (u == MD_ZERO)
    return u;

  MdExpr factored
      = md_is_number (u) ? factor_number (u)
        : amount == TRIVIAL
            ? md_mul (md_as_product (u), MD_ONE)
            : factor_in (u, amount == SQUAREFREE ? MD_FACTOR_SQUAREFREE : MD_FACTOR_RATIONAL,
                         variables);
  bool is_proved = md_are_equal_ratios (md_canonical (factored), u);

  /* Roots may leave a difference that is 0 without showing it. */
  if (!is_proved && !md_has (u, MD_HAS_RADICAL))
    md_fail (MD_UNABLE, _ ("The factors failed their check"));
  if ((amount == RADICAL || amount == COMPLEX) && !md_is_number (u))
    factored = factor_with_roots (factored, amount, variables);
  md_note_check (is_proved ? MD_CHECK_PROVED : MD_CHECK_NONE);
  return factored;
}

MD_FUNCTION (factor) = {
  .manual = { "factor", "u[, amount[, variables...]]",
              N_ ("Factors a number, or an expression by an amount: Trivial, Squarefree, Rational, "
                  "Radical or Complex"),
              "factor(x^3 - x)", "x*(x+1)*(x-1)" },
  .flags = MD_REWRITE | MD_VARIABLES,
  .variable = 2,
  .apply = factor,
};
