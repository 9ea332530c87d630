/* Multiplying out and inverting surds, as polynomials in their main root. Expanded, a surd has one
 * spelling, so (1 + i)^2 shows as 2*i. Those that would grow too much stay as they are. */
#include "algebra/surd.h"

#include "algebra/arithmetic.h"
#include "algebra/content.h"
#include "algebra/elementary.h"
#include "algebra/polynomial.h"
#include "algebra/sign.h"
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

static bool
is_surd_below (MdExpr u, MdExpr root)
{
  return !md_has (u, MD_HAS_OPAQUE) && md_compare_kernels (md_main_kernel (u), root) > 0;
}

/* With d^2 = a^2 - b^2, sqrt(a + b) = sqrt((a + d)/2) +- sqrt((a - d)/2). Here b is the part with
 * the main root, so each square root taken is of something with fewer. */
MdExpr
md_denest (MdExpr u)
{
  MdTerms terms;

  if (md_has (u, MD_HAS_OPAQUE) || !md_has_sum_factor (u, 1)
      || md_root_degree (u) > LARGEST_FIELD_DEGREE)
    return NULL;

  MdExpr root = md_main_kernel (u);
  if (!md_try_terms (&terms, u, root) || terms.count != 2
      || !md_equal (terms.items[0].degree, MD_HALF))
    return NULL;

  MdExpr a = terms.items[1].coefficient;
  MdExpr b = terms.items[0].coefficient;
  MdExpr norm = md_sub (md_square (a), md_mul (md_square (b), md_arg (root, 0)));

  if (!md_is_positive (norm) || !(md_is_positive (a) || md_has (root, MD_HAS_I))
      || !(md_is_positive (b) || md_is_negative (b)))
    return NULL;

  MdExpr d = md_sqrt (norm);
  if (!is_surd_below (d, root))
    return NULL;

  MdExpr denested = (md_is_positive (b) ? md_add : md_sub) (
      md_sqrt (md_div (md_add (a, d), MD_TWO)), md_sqrt (md_div (md_sub (a, d), MD_TWO)));
  return md_has (denested, MD_HAS_OPAQUE) ? NULL : denested;
}
