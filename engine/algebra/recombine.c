/* Recombining factors for presentation. Each step is undone by simplifying. */
#include "algebra/recombine.h"

#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/elementary.h"
#include "algebra/modes.h"
#include "algebra/polynomial.h"
#include "algebra/power.h"
#include "algebra/sign.h"

#include <math.h>

#define LARGEST_BASE_BITS 4096 /* of a number made by joining bases */

static bool
joins_exponents (void)
{
  return md_mode (MD_MODE_EXPONENTIAL) != MD_DIRECTION_EXPAND;
}

/* Adds to the exponent of the same base, if there is one. */
static void
add_power (MdPowers *powers, MdPower power)
{
  for (size_t i = 0; i < powers->count && joins_exponents (); i++)
    if (md_equal (powers->items[i].base, power.base))
      {
        powers->items[i].exponent = md_add (powers->items[i].exponent, power.exponent);
        return;
      }
  MD_APPEND (powers, power);
}

/* 2^x 3^(2x) = 18^x, and sqrt(2) sqrt(3) = sqrt(6). The bases are positive integers. */
static bool
join_bases (MdPower *a, MdPower b)
{
  MdExpr ratio = md_div (b.exponent, a->exponent);

  if (!md_is_number (ratio) || (md_is_number (b.exponent) && ratio != MD_ONE))
    return false;

  MdExpr p = md_number_numerator (ratio);
  MdExpr q = md_number_denominator (ratio);

  if (ratio != MD_ONE
      && md_number_bits (a->base) * md_number_to_double (q)
                 + md_number_bits (b.base) * fabs (md_number_to_double (p))
             > LARGEST_BASE_BITS)
    return false;
  *a = (MdPower){ md_mul (md_pow (a->base, q), md_pow (b.base, p)), md_div (a->exponent, q) };
  if (!md_is_integer (a->base) && md_looks_negative (a->exponent))
    *a = (MdPower){ md_reciprocal (a->base), md_negate (a->exponent) };
  return true;
}

static void
add_number_power (MdPowers *numbers, MdPower power)
{
  for (size_t i = 0; i < numbers->count; i++)
    if (join_bases (&numbers->items[i], power))
      return;
  MD_APPEND (numbers, power);
}

static MdExpr
exponent_in (MdExpr product, MdExpr base)
{
  MD_EACH_FACTOR (factor, product)
    if (md_equal (md_base (factor), base))
      return md_exponent (factor);
  return MD_ZERO;
}

/* The n for which base^n seems to be a factor of `rest`. */
static MdExpr
guess_multiplicity (MdExpr rest, MdExpr base)
{
  MdExpr number = md_number_abs (md_numeric_factor (rest));

  if (md_is_integer (base) && base != MD_MINUS_ONE)
    {
      MdExpr n = md_integer (lround (md_number_bits (number) / md_number_bits (base))
                             * (md_is_integer (number) ? 1 : -1));

      return md_equal (md_number_pow (base, n), number) ? n : MD_ZERO;
    }
  if (md_is_number (base))
    return MD_ZERO;

  MdExpr first = md_lead_factor (md_as_product (base));
  MdExpr n = md_div (exponent_in (rest, md_base (first)), md_exponent (first));

  return md_is_integer (n)
                 || (md_kind (base) < MD_NODE_POWER && md_head (base) != &md_exponential_function)
             ? n
             : MD_ZERO;
}

/* Moves whole powers of the base from `rest` into the exponent, where that shortens `rest`. */
static MdExpr
absorb (MdPower *power, MdExpr rest)
{
  MdExpr n = guess_multiplicity (rest, power->base);

  if (n == MD_ZERO || (!joins_exponents () && !md_is_number (power->exponent)))
    return rest;

  MdExpr shorter = md_as_product (md_div (rest, md_pow (power->base, n)));
  if (md_size (shorter) >= md_size (rest) && !md_is_number (power->base) && !md_is_number (shorter))
    return rest;
  power->exponent = md_add (power->exponent, n);
  return shorter;
}

/* sin^m/cos^n gives tangents, and cos^m/sin^n cotangents; so for sinh and cosh. */
static void
find_quotients (MdPowers *powers)
{
  static const MdFunction *const quotients[][3] = {
    { &md_sin_function, &md_cos_function, &md_tan_function },
    { &md_cos_function, &md_sin_function, &md_cot_function },
    { &md_sinh_function, &md_cosh_function, &md_tanh_function },
    { &md_cosh_function, &md_sinh_function, &md_coth_function },
  };

  for (size_t i = 0, count = powers->count; i < count; i++)
    for (size_t k = 0; k < G_N_ELEMENTS (quotients); k++)
      for (size_t j = 0; j < count && md_head (powers->items[i].base) == quotients[k][0]; j++)
        {
          MdPower *above = &powers->items[i];
          MdPower *below = &powers->items[j];

          if (md_head (below->base) != quotients[k][1]
              || !md_equal (md_arg (above->base, 0), md_arg (below->base, 0))
              || !md_is_natural (above->exponent) || !md_is_integer (below->exponent)
              || md_is_natural (below->exponent))
            continue;

          MdExpr n = md_number_abs (below->exponent);
          if (md_number_compare (above->exponent, n) < 0)
            n = above->exponent;
          above->exponent = md_sub (above->exponent, n);
          below->exponent = md_add (below->exponent, n);
          MD_APPEND (powers, { md_raw (quotients[k][2], md_args (above->base)), n });
        }
}

/* A cube root that every term of a surd has is shown once: 2^(1/3) (1 + i). */
static MdExpr
take_out_shared_roots (MdExpr term)
{
  MdList factors = { 0 };
  bool found = false;

  MD_EACH_FACTOR (factor, term)
    {
      MdExpr shared
          = md_is_sum (factor) && !md_has (factor, MD_HAS_OPAQUE) && md_has (factor, MD_HAS_I)
                ? md_lead_term (factor)
                : MD_ONE;

      MD_EACH_TERM (part, shared != MD_ONE ? factor : MD_ZERO)
        shared = md_common_factors (shared, part);
      if (md_root_degree (shared) > 2
          && !md_is_integer (md_mul (md_exponent (md_lead_factor (shared)), MD_TWO)))
        {
          found = true;
          MD_EACH_FACTOR (root, shared)
            md_push (&factors, root);
          md_push (&factors, md_div (factor, shared));
        }
      else
        md_push (&factors, factor);
    }
  return found ? md_join_factors (factors, md_numeric_factor (term)) : term;
}

/* Where odd roots are real, sign(t) |t|^(1/3) is t^(1/3), and |t|^(2/3) is t^(2/3). */
static void
find_real_roots (MdPowers *powers)
{
  for (size_t i = 0; i < powers->count; i++)
    {
      MdPower *root = &powers->items[i];

      if (md_head (root->base) != &md_abs_function || !md_is_number (root->exponent)
          || md_is_integer (root->exponent) || md_is_even (md_number_denominator (root->exponent))
          || !md_is_real (md_arg (root->base, 0)))
        continue;

      MdExpr t = md_arg (root->base, 0);
      bool is_signed = md_is_even (md_number_numerator (root->exponent));

      for (size_t j = 0; j < powers->count && !is_signed; j++)
        if (powers->items[j].exponent == MD_ONE && md_equal (powers->items[j].base, md_sign (t)))
          {
            powers->items[j].exponent = MD_ZERO;
            is_signed = true;
          }
      if (is_signed)
        root->base = t;
    }
}

MdPowers
md_recombine (MdExpr term, MdExpr *coefficient)
{
  MdPowers numbers = { 0 };
  MdPowers joined = { 0 };
  MdPowers powers = { 0 };
  MdList plain = { 0 };

  if (md_has (term, MD_HAS_I))
    term = take_out_shared_roots (term);
  MD_EACH_FACTOR (factor, term)
    {
      MdPower power = md_true_power (factor);

      if (power.base == md_base (factor))
        md_push (&plain, factor);
      else if (md_is_natural (power.base))
        add_number_power (&numbers, power);
      /* Where odd roots are real, (-1)^(1/5) would read back as -1. */
      else if (power.base == MD_MINUS_ONE && md_mode (MD_MODE_BRANCH) == MD_BRANCH_REAL
               && md_is_number (power.exponent)
               && !md_is_even (md_number_denominator (power.exponent)))
        add_power (&joined, (MdPower){ MD_E, md_product (MD_ARGS (power.exponent, MD_PI, MD_I)) });
      else if (power.base == MD_MINUS_ONE && md_is_number (power.exponent))
        MD_APPEND (&powers, power);
      else
        add_power (&joined, power);
    }
  for (size_t i = 0; i < numbers.count; i++)
    if (md_is_number (numbers.items[i].exponent))
      MD_APPEND (&powers, numbers.items[i]);
    else
      add_power (&joined, numbers.items[i]);

  MdExpr rest = md_join_factors (plain, md_numeric_factor (term));
  for (size_t i = 0; i < joined.count; i++)
    {
      rest = absorb (&joined.items[i], rest);
      MD_APPEND (&powers, joined.items[i]);
    }
  MD_EACH_FACTOR (factor, rest)
    MD_APPEND (&powers, md_true_power (factor));
  *coefficient = md_numeric_factor (rest);
  find_quotients (&powers);
  if (md_mode (MD_MODE_BRANCH) == MD_BRANCH_REAL)
    find_real_roots (&powers);

  size_t count = 0;
  for (size_t i = 0; i < powers.count; i++)
    if (powers.items[i].exponent != MD_ZERO)
      powers.items[count++] = powers.items[i];
  powers.count = count;
  return powers;
}
