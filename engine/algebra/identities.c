/* Identities between roots, between logarithms, and between factorials. */
#include "algebra/identities.h"

#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/domain.h"
#include "algebra/elementary.h"
#include "algebra/polynomial.h"
#include "algebra/power.h"
#include "algebra/rewrite.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "algebra/terms.h"
#include "core/order.h"

#define LARGEST_POWER 256 /* that a coefficient of a logarithm may become */
#define LARGEST_SHIFT 64

/* A whole power goes into any product, and an even one needs no absolute value. */
static MdExpr
split_whole_power (MdPower power)
{
  if (md_head (power.base) == &md_abs_function && md_is_real (md_arg (power.base, 0))
      && md_is_whole (md_div (power.exponent, MD_TWO)))
    power.base = md_arg (power.base, 0);

  MdExpr product = md_as_product (power.base);
  MdExpr raised = md_pow (md_numeric_factor (product), power.exponent);

  MD_EACH_FACTOR (part, product)
    raised = md_mul (raised, md_pow (md_true_power (part).base,
                                     md_mul (md_true_power (part).exponent, power.exponent)));
  return raised;
}

static MdExpr
split_root (MdExpr factor, G_GNUC_UNUSED const void *data)
{
  MdExpr kernel = md_base (factor);
  bool is_abs = md_head (kernel) == &md_abs_function;
  MdPower power
      = is_abs ? (MdPower){ md_arg (kernel, 0), md_exponent (factor) } : md_true_power (factor);
  MdExpr rest = power.base;
  MdExpr raised = MD_ONE;

  if (power.base == kernel || md_is_constant (power.base))
    return factor;
  if (!is_abs && md_is_whole (power.exponent))
    return split_whole_power (power);

  MdExpr product = md_as_product (md_factor (power.base, MD_FACTOR_IF_SMALL));
  MD_EACH_FACTOR (part, md_is_number (md_cofactor (product)) ? MD_ONE : product)
    {
      MdExpr size = md_abs (part);

      if (!is_abs && !md_is_nonnegative (part) && !md_is_nonnegative (md_negate (part)))
        continue;
      raised = md_mul (raised, md_pow (size, power.exponent));
      rest = md_div (rest, is_abs ? part : size);
    }
  return raised == MD_ONE ? factor
                          : md_mul (raised, md_pow (is_abs ? md_abs (rest) : rest, power.exponent));
}

MdExpr
md_split_roots (MdExpr u)
{
  return md_rewrite_factors (u, split_root, NULL);
}

MdExpr
md_join_roots (MdExpr u)
{
  MD_EACH_FACTOR (first, u)
    MD_EACH_FACTOR (second, u)
      {
        MdPower a = md_true_power (first);
        MdPower b = md_true_power (second);

        if (first != second && md_head (md_base (first)) == &md_radical_function
            && md_head (md_base (second)) == &md_radical_function && !md_is_number (a.base)
            && !md_is_number (b.base) && md_equal (a.exponent, b.exponent)
            && md_is_nonnegative (a.base))
          return md_mul (md_div (u, md_mul (first, second)),
                         md_pow (md_mul (a.base, b.base), a.exponent));
      }
  return u;
}

/* sqrt(p + q +- 2 sqrt(p q)) = |sqrt(p) +- sqrt(q)|, where p - q is the root of the norm. */
static MdExpr
denest (MdExpr factor, G_GNUC_UNUSED const void *data)
{
  MdPower power = md_true_power (factor);
  MdTerms terms;

  if (!md_equal (power.exponent, MD_HALF) || !md_is_sum (power.base) || md_is_constant (power.base)
      || !md_try_terms (&terms, power.base, md_main_kernel (power.base)) || terms.count != 2
      || !md_equal (terms.items[0].degree, MD_HALF) || terms.items[1].degree != MD_ZERO)
    return factor;

  MdExpr a = terms.items[1].coefficient;
  MdExpr b = md_sub (power.base, a);
  MdExpr norm
      = md_as_product (md_factor (md_sub (md_square (a), md_square (b)), MD_FACTOR_IF_SMALL));
  MdExpr d = md_sqrt (md_numeric_factor (norm));

  MD_EACH_FACTOR (part, norm)
    d = md_mul (d, md_is_even (md_exponent (part))
                       ? md_pow (md_base (part), md_div (md_exponent (part), MD_TWO))
                       : MD_UNDEFINED);

  MdExpr p = md_div (md_add (a, d), MD_TWO);
  MdExpr q = md_div (md_sub (a, d), MD_TWO);
  if (md_is_undefined (d) || !md_is_nonnegative (p) || !md_is_nonnegative (q))
    return factor;
  if (md_is_nonnegative (b))
    return md_add (md_sqrt (p), md_sqrt (q));
  return md_is_nonnegative (md_negate (b)) ? md_abs (md_sub (md_sqrt (p), md_sqrt (q))) : factor;
}

MdExpr
md_denest_roots (MdExpr u)
{
  return md_rewrite_factors (u, denest, NULL);
}

static MdExpr split_logarithm (MdExpr u, bool of_size);

/* Adds to `terms` the logarithm of what is positive in the factor, and gives what is left. */
static MdExpr
split_factor (MdList *terms, MdExpr factor, bool of_size)
{
  MdPower power = md_true_power (factor);
  MdSigns signs = md_signs (power.base);
  bool is_whole_power = md_is_integer (power.exponent);
  MdExpr left = MD_ONE;

  if (!md_is_real (power.exponent))
    return of_size ? md_abs (factor) : factor;
  if (!of_size && is_whole_power && (signs & ~MD_NONPOSITIVE) == 0)
    left = md_pow (MD_MINUS_ONE, power.exponent);
  else if (!of_size && (signs & ~MD_NONNEGATIVE) != 0
           && !((signs & MD_NONREAL) == 0 && md_is_even (power.exponent)))
    return factor;

  MdExpr logarithm = md_head (power.base) == &md_abs_function
                         ? split_logarithm (md_arg (power.base, 0), true)
                     : power.base != md_base (factor) ? split_logarithm (power.base, true)
                                                      : md_ln (md_abs (power.base));
  md_push (terms, md_mul (power.exponent, logarithm));
  return left;
}

/* ln(u), or ln|u| */
static MdExpr
split_logarithm (MdExpr u, bool of_size)
{
  MdExpr product = md_as_product (md_factor (u, MD_FACTOR_IF_SMALL));
  MdExpr number = md_numeric_factor (product);
  MdExpr left = MD_SMALL (of_size ? 1 : md_number_sign (number));
  MdList terms = { 0 };

  if (number == MD_ZERO)
    return md_ln (number);

  MdPowers primes = md_prime_powers (number, false);
  for (size_t i = 0; i < primes.count; i++)
    md_push (&terms, md_mul (primes.items[i].exponent, md_ln (primes.items[i].base)));
  MD_EACH_FACTOR (factor, product)
    left = md_mul (left, split_factor (&terms, factor, of_size));
  md_push (&terms, md_ln (left));
  return md_sum (md_list_args (terms));
}

static MdExpr
expand_logarithm (MdExpr factor, G_GNUC_UNUSED const void *data)
{
  MdExpr kernel = md_base (factor);
  MdExpr split
      = md_head (kernel) == &md_ln_function ? split_logarithm (md_arg (kernel, 0), false) : kernel;

  return md_equal (split, kernel) ? factor : md_pow (split, md_exponent (factor));
}

MdExpr
md_expand_logarithms (MdExpr u)
{
  return md_rewrite_deeply (u, expand_logarithm, NULL);
}

/* The one logarithm in a monomial, or NULL. */
static MdExpr
logarithm_in (MdExpr monomial)
{
  MdExpr found = NULL;

  MD_EACH_FACTOR (factor, monomial)
    if (md_head (md_base (factor)) == &md_ln_function)
      {
        if (found != NULL || md_base (factor) != factor)
          return NULL;
        found = factor;
      }
  return found;
}

/* c ln(v) + d ln(w) = g ln(v^(c/g) w^(d/g)), where w is positive, and so is v unless g = c. */
static MdExpr
join_logarithms (MdExpr first, MdExpr second, bool freely)
{
  MdExpr a = logarithm_in (first);
  MdExpr b = logarithm_in (second);

  if (a == NULL || b == NULL || !md_is_nonnegative (md_arg (b, 0)))
    return NULL;

  MdExpr c = md_div (first, a);
  MdExpr ratio = md_div (md_div (second, b), c);
  if (!md_is_number (ratio) || md_number_bits (ratio) > md_number_bits (MD_SMALL (LARGEST_POWER)))
    return NULL;

  bool is_free = md_is_nonnegative (md_arg (a, 0));
  MdExpr p = is_free ? md_number_denominator (ratio) : MD_ONE;

  if (is_free && md_looks_negative (c) && md_number_sign (ratio) < 0)
    p = md_negate (p);
  MdExpr joined = md_mul (md_pow (md_arg (a, 0), p), md_pow (md_arg (b, 0), md_mul (ratio, p)));
  bool is_plain = md_number_abs (ratio) == MD_ONE && is_free && !md_is_constant (a)
                  && !md_is_constant (b) && !md_has_sum_factor (joined, 0)
                  && !md_has (joined, MD_HAS_RADICAL);

  if (!freely && !is_plain && md_size (md_tidy (joined)) > md_size (md_arg (a, 0))
      && !md_is_constant (joined))
    return NULL;
  return md_mul (md_div (c, p), md_ln (joined));
}

MdExpr
md_collect_logarithms (MdExpr u, bool freely)
{
  MdList terms = md_monomials (u);
  bool changed = false;

  for (size_t i = 0; i < terms.count; i++)
    for (size_t j = 0; j < terms.count; j++)
      {
        MdExpr joined = i != j && !md_is_sum (terms.items[i]) && !md_is_sum (terms.items[j])
                            ? join_logarithms (terms.items[i], terms.items[j], freely)
                            : NULL;

        if (joined == NULL)
          continue;
        terms.items[i] = joined;
        terms.items[j] = MD_ZERO;
        changed = true;
      }
  return changed ? md_sum (md_list_args (terms)) : u;
}

static bool
is_factorial (MdExpr kernel)
{
  return md_head (kernel) == &md_factorial_function;
}

static bool
is_short_shift (MdExpr shift)
{
  return md_is_small (shift) && labs (md_small_value (shift)) <= LARGEST_SHIFT;
}

/* (a + shift)!/a! */
static MdExpr
factorial_ratio (MdExpr a, long shift)
{
  MdList factors = { 0 };

  for (long k = MIN (shift, 0) + 1; k <= MAX (shift, 0); k++)
    md_push (&factors, md_add (a, MD_SMALL (k)));
  return md_pow (md_product (md_list_args (factors)), shift < 0 ? MD_MINUS_ONE : MD_ONE);
}

static MdExpr
write_out_comb (MdExpr factor, G_GNUC_UNUSED const void *data)
{
  MdExpr kernel = md_base (factor);

  if (md_head (kernel) != &md_comb_function
      || (md_is_integer (md_arg (kernel, 0)) && !md_is_natural (md_arg (kernel, 0))))
    return factor;

  MdExpr n = md_arg (kernel, 0);
  MdExpr k = md_arg (kernel, 1);
  return md_pow (md_div (md_factorial (n), md_mul (md_factorial (k), md_factorial (md_sub (n, k)))),
                 md_exponent (factor));
}

static MdExpr
lower_factorial (MdExpr factor, const void *data)
{
  const MdList *kernels = data;
  MdExpr kernel = md_base (factor);
  long most = 0;

  for (size_t i = 0; i < kernels->count && is_factorial (kernel); i++)
    if (is_factorial (kernels->items[i]))
      {
        MdExpr shift = md_sub (md_arg (kernel, 0), md_arg (kernels->items[i], 0));

        if (is_short_shift (shift))
          most = MAX (most, md_small_value (shift));
      }
  if (most == 0)
    return factor;

  MdExpr least = md_sub (md_arg (kernel, 0), MD_SMALL (most));
  return md_pow (md_mul (md_factorial (least), factorial_ratio (least, most)),
                 md_exponent (factor));
}

MdExpr
md_to_factorials (MdExpr u)
{
  u = md_rewrite_factors (u, write_out_comb, NULL);

  MdList kernels = md_kernels (u);
  return md_rewrite_factors (u, lower_factorial, &kernels);
}

/* a! (-a)! = pi a/sin(pi a). With a variable, the product must have the sine's poles already. */
static MdExpr
reflect (MdExpr product, MdExpr factor)
{
  MdExpr a = md_arg (md_base (factor), 0);

  MD_EACH_FACTOR (other, product)
    {
      if (other == factor || !is_factorial (md_base (other))
          || !md_equal (md_exponent (other), md_exponent (factor)))
        continue;

      MdExpr shift = md_add (a, md_arg (md_base (other), 0));
      if (!is_short_shift (shift) || (md_small_value (shift) >= 0 && !md_is_constant (a)))
        continue;

      MdExpr angle = md_mul (MD_PI, a);
      MdExpr both = md_div (md_mul (angle, factorial_ratio (md_negate (a), md_small_value (shift))),
                            md_sin (angle));
      return md_mul (md_div (product, md_mul (factor, other)), md_pow (both, md_exponent (factor)));
    }
  return NULL;
}

/* Only a factor that is there may be absorbed, or the result would gain a pole. */
static MdExpr
absorb (MdExpr product, MdExpr factor, long shift)
{
  MdExpr a = md_arg (md_base (factor), 0);
  MdExpr step = md_pow (factorial_ratio (a, shift), md_exponent (factor));
  MdExpr rest = md_div (product, factor);
  MdExpr shorter = md_div (rest, step);

  if (md_is_constant (a) || md_size (shorter) > md_size (rest) - (md_is_number (shorter) ? 0 : 1)
      || md_is_number (rest) || (shift < 0 && md_number_sign (md_exponent (factor)) < 0)
      || md_size (md_denominator (shorter)) > md_size (md_denominator (rest)))
    return NULL;
  return md_mul (shorter,
                 md_pow (md_factorial (md_add (a, MD_SMALL (shift))), md_exponent (factor)));
}

MdExpr
md_absorb_into_factorials (MdExpr u)
{
  MdExpr product = md_as_product (u);

  MD_EACH_FACTOR (factor, product)
    if (is_factorial (md_base (factor)) && md_is_integer (md_exponent (factor)))
      {
        MdExpr changed = reflect (product, factor);

        for (long shift = 1; shift >= -1 && changed == NULL; shift -= 2)
          changed = absorb (product, factor, shift);
        if (changed != NULL)
          return md_absorb_into_factorials (changed);
      }
  return md_mul (product, MD_ONE);
}
