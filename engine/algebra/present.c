/* Presentation: putting back the subtractions, quotients and powers that the normal form lacks. */
#include "algebra/present.h"

#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/elementary.h"
#include "algebra/polynomial.h"
#include "algebra/recombine.h"
#include "algebra/terms.h"
#include "core/order.h"
#include "core/symbol.h"

static MdExpr present (MdExpr u, bool is_inner);

static bool
is_negation (MdExpr written)
{
  return md_head (written) == &md_negate_function;
}

MdExpr
md_written_negation (MdExpr written)
{
  return is_negation (written) ? md_arg (written, 0)
                               : md_raw (&md_negate_function, MD_ARGS (written));
}

MdExpr
md_written_sum (MdList terms)
{
  return terms.count > 1    ? md_raw (&md_add_function, md_list_args (terms))
         : terms.count == 1 ? terms.items[0]
                            : MD_ZERO;
}

MdExpr
md_written_product (MdList factors)
{
  return factors.count > 1    ? md_raw (&md_multiply_function, md_list_args (factors))
         : factors.count == 1 ? factors.items[0]
                              : MD_ONE;
}

/* The order of factors: 2*sqrt(3)*pi*i*a*x*e^x*sin(x)*(x + 1). */
static int
place_of (MdPower power)
{
  MdExpr base = power.base;
  bool is_constant = md_is_constant (base) && md_is_constant (power.exponent);

  if (base == MD_MINUS_ONE && is_constant)
    return 4;
  if (is_constant)
    return md_is_number (base) ? 0 : md_is_sum (base) ? 3 : md_args (base).count == 0 ? 1 : 2;
  if (md_is_symbol (base))
    return md_rank (base) == INT_MAX ? 5 : 6;
  if (!md_is_number (power.exponent))
    return 7;
  if (!md_is_integer (power.exponent))
    return 8;
  return md_is_sum (base) ? 10 : 9;
}

static bool
goes_before (MdPower a, MdPower b)
{
  if (place_of (a) != place_of (b))
    return place_of (a) < place_of (b);
  return md_is_sum (a.base) && md_is_sum (b.base)
         && md_equal (md_main_kernel (a.base), md_main_kernel (b.base))
         && md_number_compare (md_main_degree (a.base), md_main_degree (b.base)) < 0;
}

static void
sort_powers (MdPowers powers)
{
  for (size_t i = 1; i < powers.count; i++)
    {
      MdPower power = powers.items[i];
      size_t j = i;

      for (; j > 0 && goes_before (power, powers.items[j - 1]); j--)
        powers.items[j] = powers.items[j - 1];
      powers.items[j] = power;
    }
}

static MdExpr
present_power (MdExpr base, MdExpr exponent)
{
  if (exponent == MD_ONE)
    return present (base, true);
  if (!md_is_small (exponent) && md_equal (exponent, MD_HALF))
    return base == MD_MINUS_ONE ? md_raw (&md_i_function, (MdArgs){ 0, NULL })
                                : md_raw (&md_sqrt_function, MD_ARGS (present (base, true)));
  return md_raw (&md_power_function, MD_ARGS (present (base, true), present (exponent, true)));
}

/* A minus sign goes into a sum that reads better for it: (1 - sqrt(5))/2, (1 - cos x)/2. */
static bool
absorb_minus (MdPowers powers)
{
  for (size_t i = 0; i < powers.count; i++)
    {
      MdExpr base = powers.items[i].base;

      if (md_is_sum (base) && powers.items[i].exponent == MD_ONE
          && md_looks_negative (md_reductum (base))
          && (md_is_constant (base)
              || (!md_is_symbol (md_main_kernel (base)) && md_is_number (md_reductum (base)))))
        {
          powers.items[i].base = md_negate (base);
          return true;
        }
    }
  return false;
}

static MdExpr
present_term (MdExpr term)
{
  MdExpr coefficient = NULL;
  MdPowers powers = md_recombine (term, &coefficient);
  bool is_negative = md_number_sign (coefficient) < 0 && !absorb_minus (powers);
  MdList above = { 0 };
  MdList below = { 0 };

  coefficient = md_number_abs (coefficient);
  if (md_number_numerator (coefficient) != MD_ONE)
    md_push (&above, md_number_numerator (coefficient));
  if (!md_is_integer (coefficient))
    md_push (&below, md_number_denominator (coefficient));
  sort_powers (powers);
  for (size_t i = 0; i < powers.count; i++)
    {
      MdPower power = powers.items[i];

      if (md_is_number (power.exponent) && md_number_sign (power.exponent) < 0)
        md_push (&below, present_power (power.base, md_number_abs (power.exponent)));
      else
        md_push (&above, present_power (power.base, power.exponent));
    }

  MdExpr written = md_written_product (above);
  if (below.count > 0)
    written = md_raw (&md_divide_function, MD_ARGS (written, md_written_product (below)));
  return is_negative ? md_written_negation (written) : written;
}

/* sqrt(3)*(sqrt(2) + 1) reads better as sqrt(6) + sqrt(3). */
static bool
is_spread_out (MdExpr term)
{
  return md_is_product (term) && !md_has (term, MD_HAS_OPAQUE | MD_HAS_I)
         && !md_is_sum (md_base (md_lead_factor (term))) && md_has_sum_factor (term, 1)
         && !md_has_sum_factor (term, -1) && md_expanded_terms (term) <= 256;
}

/* Polynomial terms, then those that divide by their main kernel, then an imaginary constant. */
static int
group_of (MdExpr term)
{
  if (md_is_constant (term))
    return md_has (term, MD_HAS_I) ? 2 : 0;
  return md_number_sign (md_main_degree (term)) < 0
         && md_head (md_main_kernel (term)) != &md_exponential_function;
}

static MdExpr
present_sum (MdExpr u, bool is_inner)
{
  MdList terms = { 0 };

  for (int group = 0; group < 3; group++)
    MD_EACH_TERM (term, u)
      {
        if (group_of (term) != group)
          continue;

        MdList parts = is_spread_out (term) ? md_monomials (term) : (MdList){ 1, &term };
        for (size_t i = 0; i < parts.count; i++)
          md_push (&terms, present_term (parts.items[i]));
      }
  /* 1 - x, except in a polynomial that is the whole result. */
  if (terms.count == 2 && is_negation (terms.items[0]) && !is_negation (terms.items[1])
      && !md_has (u, MD_HAS_I) && (is_inner || !md_is_symbol (md_main_kernel (u))))
    return md_raw (&md_add_function, MD_ARGS (terms.items[1], terms.items[0]));
  return md_written_sum (terms);
}

static MdExpr
present (MdExpr u, bool is_inner)
{
  const MdFunction *head = md_head (u);
  MdList args = { 0 };

  md_poll ();
  if (md_is_natural (u) || md_is_symbol (u) || md_kind (u) == MD_NODE_TEXT
      || head == &md_decimal_function)
    return u;
  if (md_is_sum (u) || is_spread_out (u))
    return present_sum (u, is_inner);
  if (head == NULL || head == &md_exponential_function)
    return present_term (u);
  for (size_t i = 0; i < u->count; i++)
    md_push (&args, present (md_arg (u, i), head->token == MD_BUILTIN
                                                || head == &md_factorial_function || is_inner));
  return md_raw (head, md_list_args (args));
}

MdExpr
md_present (MdExpr u)
{
  return present (u, false);
}

MdExpr
md_present_as_part (MdExpr u)
{
  return present (u, true);
}
