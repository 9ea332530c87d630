/* Provisos: the divisors of the input, less those that the result still divides by. */
#include "language/provisos.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/polynomial.h"
#include "algebra/power.h"
#include "algebra/sign.h"
#include "algebra/terms.h"
#include "core/order.h"
#include "core/symbol.h"
#include "core/verdict.h"

static void
collect_divisors (MdList *divisors, MdExpr u)
{
  if (md_is_constant (u))
    return;
  if (md_kind (u) == MD_NODE_POWER && md_number_sign (md_exponent (u)) < 0)
    md_push (divisors, md_base (u));
  for (size_t i = 0; i < u->count; i++)
    collect_divisors (divisors, md_arg (u, i));
}

/* u without the factors that it shares with the divisors. */
static MdExpr
strip (MdExpr u, MdList divisors)
{
  MdGcd gcd;

  if (md_find (md_list_args (divisors), u) < divisors.count)
    return MD_ONE;
  for (size_t i = 0; i < divisors.count; i++)
    while (md_is_sum (u) && md_is_sum (divisors.items[i])
           && md_find_gcd (&gcd, u, divisors.items[i]))
      u = gcd.first;
  return u;
}

/* x /= 1 reads better than x - 1 /= 0. */
static MdExpr
inequation (MdExpr u)
{
  MdExpr x = md_main_kernel (u);
  MdTerms terms;

  if (md_is_symbol (x) && md_main_degree (u) == MD_ONE && md_try_polynomial (&terms, u, x)
      && md_is_number (terms.items[0].coefficient))
    return md_form (&md_unequal_function,
                    MD_ARGS (x, md_div (md_negate (md_terms_coefficient (terms, MD_ZERO)),
                                        terms.items[0].coefficient)));
  return md_form (&md_unequal_function, MD_ARGS (u, MD_ZERO));
}

static bool
has_private_variable (MdExpr u)
{
  MdList variables = { 0 };

  md_collect_variables (&variables, u);
  for (size_t i = 0; i < variables.count; i++)
    if (md_name (variables.items[i])[0] == '@')
      return true;
  return false;
}

static void
add_provisos (MdList *provisos, MdExpr u, MdList divisors)
{
  MD_EACH_FACTOR (factor, md_as_product (u))
    {
      MdExpr base = md_true_power (factor).base;

      if (md_number_sign (md_exponent (factor)) < 0 || md_is_constant (base))
        continue;
      if (base != md_base (factor))
        {
          add_provisos (provisos, base, divisors);
          continue;
        }
      MD_EACH_FACTOR (part, md_as_product (md_factor (strip (base, divisors), MD_FACTOR_IF_SMALL)))
        {
          MdExpr proviso
              = md_is_zero (md_base (part)) != MD_NO ? inequation (md_base (part)) : NULL;

          if (proviso != NULL && md_find (md_list_args (*provisos), proviso) == provisos->count)
            md_push (provisos, proviso);
        }
    }
}

MdList
md_provisos (MdExpr result, size_t first)
{
  MdList provisos = { 0 };
  MdList divisors = { 0 };

  if (md_nonzero_count () <= first)
    return provisos;

  MdList noted = md_noted_nonzero ();
  collect_divisors (&divisors, md_canonical (result));
  for (size_t i = first; i < noted.count; i++)
    if (!has_private_variable (noted.items[i]))
      add_provisos (&provisos, noted.items[i], divisors);

  MdList conditions = md_noted_conditions (first);
  for (size_t i = 0; i < conditions.count; i++)
    if (!has_private_variable (conditions.items[i])
        && md_find (md_list_args (provisos), conditions.items[i]) == provisos.count)
      md_push (&provisos, conditions.items[i]);
  return provisos;
}
