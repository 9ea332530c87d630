/* Multiplying out and inverting surds, as polynomials in their main root. Expanded, a surd has one
 * spelling, so (1 + i)^2 shows as 2*i. Those that would grow too much stay as they are. */
#include "algebra/surd.h"

#include "algebra/arithmetic.h"
#include "algebra/polynomial.h"
#include "algebra/terms.h"
#include "core/order.h"

#define LARGEST_EXPONENT 4096
#define LARGEST_FIELD_DEGREE 16

static MdExpr
multiply_out (MdExpr u, MdExpr v)
{
  if (md_is_number (u) || md_is_number (v))
    return md_is_number (v) ? md_scale (u, v) : md_scale (v, u);

  MdExpr x = md_main_kernel (md_compare (u, v) < 0 ? u : v);
  return md_terms_value (md_terms_mul (md_terms_in (u, x), md_terms_in (v, x)), x);
}

static MdExpr
power_out (MdExpr u, long n)
{
  if (n == 1)
    return u;

  MdExpr half = power_out (u, n / 2);
  MdExpr square = multiply_out (half, half);

  return n % 2 == 0 ? square : multiply_out (square, u);
}

/* The main kernel r stands for its radicand, so the inverse is taken modulo r - radicand. */
static MdExpr
invert (MdExpr sum)
{
  MdExpr root = md_main_kernel (sum);
  MdTerms modulus = md_terms_add (md_monomial (MD_ONE, MD_ONE),
                                  md_monomial (md_negate (md_arg (root, 0)), MD_ZERO));
  MdTerms inverse;

  if (md_root_degree (sum) > LARGEST_FIELD_DEGREE
      || !md_terms_invert (&inverse, md_terms_in (sum, root), modulus))
    return NULL;
  return md_terms_value (inverse, root);
}

/* Normal is at most one sum, to the first power, with only more main roots beside it. */
static bool
is_normal (MdList surds)
{
  for (size_t i = 0; i < surds.count; i++)
    {
      MdExpr base = md_base (surds.items[i]);

      if (md_is_sum (base)
          && (i + 1 < surds.count || base != surds.items[i]
              || (i > 0 && md_equal (md_base (surds.items[i - 1]), md_main_kernel (base)))))
        return false;
    }
  return true;
}

MdExpr
md_multiply_out_surds (MdExpr product)
{
  MdList surds = { 0 };
  MdExpr result = MD_ONE;

  MD_EACH_FACTOR (factor, product)
    if (!md_has (factor, MD_HAS_OPAQUE))
      md_push (&surds, factor);
  if (is_normal (surds))
    return NULL;
  for (size_t i = 0; i < surds.count; i++)
    {
      MdExpr factor = surds.items[i];
      MdExpr base = md_base (factor);

      if (md_is_sum (base))
        {
          MdExpr size = md_number_abs (md_exponent (factor));

          if (md_number_compare (size, MD_SMALL (LARGEST_EXPONENT)) > 0)
            return NULL;
          if (md_number_sign (md_exponent (factor)) < 0)
            base = invert (base);
          if (base == NULL)
            return NULL;
          factor = power_out (base, md_small_value (size));
        }
      result = multiply_out (result, factor);
    }
  return result;
}
