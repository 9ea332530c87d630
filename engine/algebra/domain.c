/* Making assumptions, and knowing integers. */
#include "algebra/domain.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/power.h"
#include "algebra/relation.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "algebra/terms.h"
#include "core/order.h"

#define HIGHEST_DEGREE 12

void
md_declare (MdExpr variable, MdType type)
{
  md_push_assumption ((MdAssumption){ .subject = variable, .type = type });
}

void
md_free_variable (MdExpr variable)
{
  md_declare (variable, md_type_of (variable) == MD_TYPE_COMPLEX ? MD_TYPE_COMPLEX : MD_TYPE_REAL);
}

/* 3 - 2x > 0 is kept as x - 3/2 < 0, so that it is found under x. */
void
md_assume (MdExpr u, MdSigns signs)
{
  MdList constants = { 0 };

  if (md_is_constant (u) || !md_is_finite (u))
    return;
  MD_EACH_TERM (term, u)
    if (md_is_constant (term))
      md_push (&constants, term);

  MdExpr bound = md_negate (md_sum (md_list_args (constants)));
  MdExpr subject = md_as_product (md_add (u, bound));
  MdExpr scale = md_numeric_factor (subject);

  if (!md_is_real (bound))
    return;
  MD_EACH_FACTOR (factor, subject)
    if (md_is_constant (factor) && (md_is_positive (factor) || md_is_negative (factor)))
      scale = md_mul (scale, factor);
  subject = md_div (subject, scale);
  signs = md_is_negative (scale) ? md_negated_signs (signs) : signs;
  if (bound == MD_ZERO && md_is_sum (subject) && md_is_constant (md_reductum (subject)))
    md_assume (subject, signs);
  else
    md_push_assumption ((MdAssumption){ subject, md_div (bound, scale), signs & MD_REAL, 0 });
}

bool
md_assume_condition (MdExpr condition)
{
  bool understood = true;

  if (md_head (condition) == &md_and_function)
    {
      for (size_t i = 0; i < condition->count; i++)
        understood = md_assume_condition (md_arg (condition, i)) && understood;
      return understood;
    }
  if (!md_is_relation (condition) || md_head (condition) == &md_equal_function
      || !md_is_scalar (md_arg (condition, 0)) || !md_is_scalar (md_arg (condition, 1)))
    return md_truth (condition) == MD_YES;

  MdExpr difference = md_sub (md_arg (condition, 0), md_arg (condition, 1));
  if (md_head (condition) == &md_unequal_function && !md_is_real (difference))
    return false;
  md_assume (difference, md_relation_signs (md_head (condition)->token));
  return true;
}

MdType
md_type_of (MdExpr variable)
{
  for (size_t i = md_assumption_count (); i-- > 0;)
    if (md_assumption_at (i)->bound == NULL && md_assumption_at (i)->subject == variable)
      return md_assumption_at (i)->type;
  return MD_TYPE_REAL;
}

bool
md_is_in_force (size_t index)
{
  for (size_t i = index + 1; i < md_assumption_count (); i++)
    if (md_assumption_at (i)->bound == NULL
        && md_contains (md_assumption_at (index)->subject, md_assumption_at (i)->subject))
      return false;
  return md_assumption_at (index)->bound != NULL;
}

static bool
is_whole_factor (MdExpr factor)
{
  MdPower power = md_true_power (factor);
  const MdFunction *head = md_head (factor);

  if (power.base != factor)
    return md_is_whole (power.base) && md_is_whole (power.exponent)
           && (power.base == MD_MINUS_ONE || md_is_nonnegative (power.exponent));
  if (head == &md_sign_function)
    return md_is_real (md_arg (factor, 0));
  if (head == &md_abs_function || head == &md_factorial_function || head == &md_comb_function
      || head == &md_min_function || head == &md_max_function)
    {
      for (size_t i = 0; i < factor->count; i++)
        if (!md_is_whole (md_arg (factor, i)))
          return false;
      return true;
    }
  if (md_is_symbol (factor))
    return md_type_of (factor) == MD_TYPE_INTEGER;
  return md_is_sum (factor) ? md_is_whole (factor) : head == &md_floor_function;
}

/* A polynomial of degree d, such as n (n + 1)/2, is whole everywhere if it is at 0, 1, ..., d. */
static bool
has_whole_values (MdExpr u)
{
  MdExpr n = md_main_kernel (u);
  MdTerms terms;

  if (n == NULL || !md_is_symbol (n) || md_type_of (n) != MD_TYPE_INTEGER
      || md_number_compare (md_main_degree (u), MD_SMALL (HIGHEST_DEGREE)) > 0
      || !md_try_polynomial (&terms, u, n))
    return false;
  for (long k = 0; k <= md_small_value (terms.items[0].degree); k++)
    if (!md_is_whole (md_substitute (u, n, MD_SMALL (k))))
      return false;
  return true;
}

bool
md_is_whole (MdExpr u)
{
  MD_EACH_TERM (term, u)
    {
      if (!md_is_integer (md_numeric_factor (term)))
        return has_whole_values (u);
      MD_EACH_FACTOR (factor, term)
        if (!is_whole_factor (factor))
          return false;
    }
  return true;
}
