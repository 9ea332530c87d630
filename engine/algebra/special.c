/* The zeta function, polylogarithms, Lambert's W and the Bessel functions. */
#include "algebra/special.h"

#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/power.h"
#include "algebra/sign.h"
#include "algebra/special_libraries.h"
#include "core/ball.h"

#define LARGEST_BERNOULLI 10000
#define LARGEST_ORDER 20 /* for which an elementary form is written out */

static MdExpr
bernoulli_number (long n)
{
  fmpq_t value;

  fmpq_init (value);
  arith_bernoulli_number (value, (ulong)n);

  MdExpr number = md_from_fmpq (value);
  fmpq_clear (value);
  return number;
}

/* zeta(-n) = -B(n + 1)/(n + 1), and zeta(n) = |B(n)| (2 pi)^n/(2 n!) for even n. */
MdExpr
md_zeta (MdExpr s)
{
  if (s == MD_ONE || s == MD_ZERO)
    return s == MD_ONE ? MD_UNDEFINED : md_negate (MD_HALF);
  if (md_is_even (s) && md_number_sign (s) < 0)
    return MD_ZERO;
  if (!md_is_small (s) || labs (md_small_value (s)) > LARGEST_BERNOULLI
      || (md_is_natural (s) && !md_is_even (s)))
    return md_kernel (&md_zeta_function, s);

  long n = md_small_value (s);
  if (n < 0)
    return md_div (bernoulli_number (1 - n), MD_SMALL (n - 1));
  return md_div (md_mul (md_number_abs (bernoulli_number (n)), md_pow (md_mul (MD_TWO, MD_PI), s)),
                 md_mul (MD_TWO, md_factorial (s)));
}

/* polylog(-n, z) is z/(1 - z)^(n + 1) times the Eulerian polynomial, whose coefficients are the
 * first n of (1 - z)^(n + 1) times the series. */
static MdExpr
rational_polylog (long n, MdExpr z)
{
  MdList terms = { 0 };

  for (long k = 1; k <= MAX (n, 1); k++)
    for (long j = 0; j < k; j++)
      md_push (&terms, md_product (MD_ARGS (
                           MD_SMALL (j % 2 == 0 ? 1 : -1), md_comb (MD_SMALL (n + 1), MD_SMALL (j)),
                           md_pow (MD_SMALL (k - j), MD_SMALL (n)), md_pow (z, MD_SMALL (k)))));
  return md_div (md_sum (md_list_args (terms)), md_pow (md_sub (MD_ONE, z), MD_SMALL (n + 1)));
}

MdExpr
md_polylog (MdExpr s, MdExpr z)
{
  if (z == MD_ZERO)
    return z;
  if (s == MD_ONE)
    return md_negate (md_ln (md_sub (MD_ONE, z)));
  if (md_is_small (s) && md_small_value (s) <= 0 && md_small_value (s) >= -LARGEST_ORDER)
    return rational_polylog (-md_small_value (s), z);
  if (z == MD_ONE && md_is_positive (md_sub (s, MD_ONE)))
    return md_zeta (s);
  if (z == MD_MINUS_ONE && md_is_zero (md_sub (s, MD_ONE)) == MD_NO)
    return md_mul (md_sub (md_pow (MD_TWO, md_sub (MD_ONE, s)), MD_ONE), md_zeta (s));
  if (s == MD_TWO && md_equal (z, MD_HALF))
    return md_div (md_sub (md_zeta (s), md_square (md_ln (MD_TWO))), MD_TWO);
  if (s == MD_TWO && md_has (z, MD_HAS_I) && md_square (z) == MD_MINUS_ONE)
    return md_sub (md_mul (z, md_constant (&md_catalan_function)),
                   md_div (md_zeta (s), MD_SMALL (8)));
  return md_form (&md_polylog_function, MD_ARGS (md_tidy (s), md_tidy (z)));
}

static MdExpr
polylog (MdArgs args)
{
  return md_polylog (args.items[0], args.items[1]);
}

static MdExpr
partial_of_polylog (MdArgs args, size_t index)
{
  return index == 1
             ? md_div (md_polylog (md_sub (args.items[0], MD_ONE), args.items[1]), args.items[1])
             : NULL;
}

static MdSigns
signs_of_polylog (MdArgs args)
{
  return md_is_nonnegative (md_sub (MD_ONE, args.items[1])) ? md_real_on_reals (args) : MD_COMPLEX;
}

static void
enclose_polylog (acb_t value, acb_srcptr args, G_GNUC_UNUSED size_t count, slong precision)
{
  acb_polylog (value, args, args + 1, precision);
}

/* Whether z = w e^w, with w on that real branch. */
static bool
is_lambert_value (MdExpr w, MdExpr z, MdExpr branch)
{
  return md_has_signs (md_add (w, MD_ONE), branch == MD_ZERO ? MD_NONNEGATIVE : MD_NONPOSITIVE)
             == MD_YES
         && md_sub (md_mul (w, md_exp (w)), z) == MD_ZERO;
}

/* z is w e^w for the exponent of e that it shows, or q ln(b) for w = k ln(b) with a small k. */
static MdExpr
known_lambert_value (MdExpr z, MdExpr branch)
{
  MdExpr exponent = MD_ZERO;

  MD_EACH_FACTOR (factor, z)
    {
      MdPower power = md_true_power (factor);

      if (md_head (power.base) == &md_e_function)
        exponent = md_add (exponent, power.exponent);
      for (long k = -8; k <= 8 && md_head (factor) == &md_ln_function; k++)
        if (is_lambert_value (md_mul (factor, MD_SMALL (k)), z, branch))
          return md_mul (factor, MD_SMALL (k));
    }
  return is_lambert_value (exponent, z, branch) ? exponent : NULL;
}

MdExpr
md_lambert_w (MdExpr z, MdExpr branch)
{
  if (z == MD_ZERO)
    return branch == MD_ZERO ? z : md_signed_infinity (-1);

  MdExpr known
      = branch == MD_ZERO || branch == MD_MINUS_ONE ? known_lambert_value (z, branch) : NULL;
  if (known != NULL)
    return known;
  return md_form (&md_lambert_w_function,
                  branch == MD_ZERO ? MD_ARGS (md_tidy (z)) : MD_ARGS (md_tidy (z), branch));
}

static MdExpr
lambert_w (MdArgs args)
{
  if (args.count > 1 && !md_is_integer (args.items[1]))
    md_fail (MD_ERROR, _ ("The branch of lambert_w must be an integer"));
  return md_lambert_w (args.items[0], args.count > 1 ? args.items[1] : MD_ZERO);
}

static MdExpr
partial_of_lambert_w (MdArgs args, G_GNUC_UNUSED size_t index)
{
  MdExpr w = lambert_w (args);

  return md_div (w, md_mul (args.items[0], md_add (w, MD_ONE)));
}

static MdSigns
signs_of_lambert_w (MdArgs args)
{
  if (!md_is_nonnegative (md_add (args.items[0], md_reciprocal (MD_E))))
    return MD_COMPLEX;
  if (args.count == 1)
    return md_signs (args.items[0]);
  return args.items[1] == MD_MINUS_ONE && md_is_negative (args.items[0]) ? MD_NEGATIVE : MD_COMPLEX;
}

static void
enclose_lambert_w (acb_t value, acb_srcptr args, size_t count, slong precision)
{
  fmpz_t branch;

  fmpz_init (branch);
  if (count == 1 || acb_get_unique_fmpz (branch, args + 1))
    acb_lambertw (value, args, branch, 0, precision);
  fmpz_clear (branch);
}

/* From the orders -1/2 and 1/2, by C(n - 1) + C(n + 1) = 2n C(n)/z. */
static MdExpr
half_integer_bessel (bool is_first_kind, MdExpr order, MdExpr z)
{
  MdExpr step = MD_SMALL (md_number_sign (order));
  MdExpr values[] = { is_first_kind ? md_cos (z) : md_sin (z),
                      is_first_kind ? md_sin (z) : md_negate (md_cos (z)) };
  MdExpr previous = values[step != MD_ONE];
  MdExpr current = values[step == MD_ONE];

  for (MdExpr n = md_mul (MD_HALF, step); !md_equal (n, order); n = md_add (n, step))
    {
      MdExpr next = md_sub (md_div (md_product (MD_ARGS (MD_TWO, n, current)), z), previous);

      previous = current;
      current = next;
    }
  return md_div (md_mul (current, md_sqrt (md_div (MD_TWO, MD_PI))), md_sqrt (z));
}

static MdExpr
bessel (const MdFunction *function, MdExpr order, MdExpr z)
{
  bool is_first_kind = function == &md_bessel_j_function;

  if (md_is_integer (order) && !md_is_natural (order))
    return md_mul (md_pow (MD_MINUS_ONE, order), bessel (function, md_negate (order), z));
  if (z == MD_ZERO && md_is_nonnegative (order) && (order == MD_ZERO || md_is_positive (order)))
    return is_first_kind ? MD_SMALL (order == MD_ZERO) : md_signed_infinity (-1);
  if (is_first_kind && md_is_integer (order) && md_looks_negative (z))
    return md_mul (md_pow (MD_MINUS_ONE, order), bessel (function, order, md_negate (z)));
  if (!md_is_integer (order) && md_is_integer (md_mul (order, MD_TWO))
      && md_number_compare (md_number_abs (order), MD_SMALL (LARGEST_ORDER)) < 0)
    return half_integer_bessel (is_first_kind, order, z);
  return md_form (function, MD_ARGS (md_tidy (order), md_tidy (z)));
}

MdExpr
md_bessel_j (MdExpr order, MdExpr z)
{
  return bessel (&md_bessel_j_function, order, z);
}

MdExpr
md_bessel_y (MdExpr order, MdExpr z)
{
  return bessel (&md_bessel_y_function, order, z);
}

#define BESSEL(name)                                                                               \
  static MdExpr apply_##name (MdArgs args) { return md_##name (args.items[0], args.items[1]); }    \
  static MdExpr partial_of_##name (MdArgs args, size_t index)                                      \
  {                                                                                                \
    return index == 0                                                                              \
               ? NULL                                                                              \
               : md_div (md_sub (md_##name (md_sub (args.items[0], MD_ONE), args.items[1]),        \
                                 md_##name (md_add (args.items[0], MD_ONE), args.items[1])),       \
                         MD_TWO);                                                                  \
  }                                                                                                \
  static void enclose_##name (acb_t value, acb_srcptr args, G_GNUC_UNUSED size_t count,            \
                              slong precision)                                                     \
  {                                                                                                \
    acb_hypgeom_##name (value, args, args + 1, precision);                                         \
  }

BESSEL (bessel_j)
BESSEL (bessel_y)

static MdSigns
signs_of_bessel_j (MdArgs args)
{
  return md_is_integer (args.items[0]) ? md_real_on_reals (args) : md_real_on_the_right (args);
}

static MdExpr
zeta_at_infinity (int sign)
{
  return sign > 0 ? MD_ONE : MD_UNDEFINED;
}

MD_FUNCTION (zeta) = {
  .manual = { "zeta", "s", N_ ("The Riemann zeta function"), "zeta(2)", "pi^2/6" },
  .flags = MD_SCALAR,
  .unary = md_zeta,
  .at_infinity = zeta_at_infinity,
  .signs = md_real_on_reals,
  .enclose = acb_zeta,
};

MD_FUNCTION (polylog) = {
  .manual = { "polylog", "s, z", N_ ("The polylogarithm, the sum of z^k/k^s"), "polylog(2, -1)",
              "-pi^2/12" },
  .flags = MD_SCALAR,
  .apply = polylog,
  .partial = partial_of_polylog,
  .signs = signs_of_polylog,
  .enclose_all = enclose_polylog,
};

MD_FUNCTION (lambert_w) = {
  .manual = { "lambert_w", "z[, branch]", N_ ("Lambert’s function, the w for which w e^w = z"),
              "lambert_w(2 e^2)", "2" },
  .flags = MD_SCALAR,
  .apply = lambert_w,
  .at_infinity = md_grows_to_the_right,
  .partial = partial_of_lambert_w,
  .signs = signs_of_lambert_w,
  .enclose_all = enclose_lambert_w,
};

MD_FUNCTION (bessel_j) = {
  .manual = { "bessel_j", "n, z", N_ ("The Bessel function of the first kind"),
              "dif(bessel_j(0, x), x)", "-bessel_j(1,x)" },
  .flags = MD_SCALAR,
  .apply = apply_bessel_j,
  .partial = partial_of_bessel_j,
  .signs = signs_of_bessel_j,
  .enclose_all = enclose_bessel_j,
};

MD_FUNCTION (bessel_y) = {
  .manual = { "bessel_y", "n, z", N_ ("The Bessel function of the second kind"),
              "approx(bessel_y(0, 1), 5)", "0.088257" },
  .flags = MD_SCALAR,
  .apply = apply_bessel_y,
  .partial = partial_of_bessel_y,
  .signs = md_real_on_the_right,
  .enclose_all = enclose_bessel_y,
};
