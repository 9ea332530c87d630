/* The special functions that are integrals of elementary ones. */
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "algebra/special_libraries.h"

/* erf(i y) = i erfi(y), and erfi(i y) = i erf(y). */
static MdExpr
error_function (const MdFunction *function, MdExpr (*partner) (MdExpr), MdExpr z)
{
  MdExpr y = md_imaginary_multiple (z);

  return y != NULL ? md_mul (MD_I, partner (y)) : md_odd_kernel (function, z);
}

MdExpr
md_erf (MdExpr z)
{
  return error_function (&md_erf_function, md_erfi, z);
}

MdExpr
md_erfi (MdExpr z)
{
  return error_function (&md_erfi_function, md_erf, z);
}

static MdExpr
complementary (MdExpr z)
{
  if (md_looks_negative (z))
    return md_sub (MD_TWO, complementary (md_negate (z)));
  return z == MD_ZERO ? MD_ONE : md_kernel (&md_erfc_function, z);
}

MdExpr
md_ei (MdExpr z)
{
  return z == MD_ZERO ? md_signed_infinity (-1) : md_kernel (&md_ei_function, z);
}

MdExpr
md_li (MdExpr z)
{
  if (z == MD_ZERO || z == MD_ONE)
    return z == MD_ZERO ? z : md_signed_infinity (-1);
  return md_kernel (&md_li_function, z);
}

MdExpr
md_si (MdExpr z)
{
  return md_odd_kernel (&md_si_function, z);
}

MdExpr
md_ci (MdExpr z)
{
  if (md_is_negative (z))
    return md_add (md_ci (md_negate (z)), md_mul (MD_I, MD_PI));
  return z == MD_ZERO ? md_signed_infinity (-1) : md_kernel (&md_ci_function, z);
}

MdExpr
md_fresnel_s (MdExpr z)
{
  return md_odd_kernel (&md_fresnel_s_function, z);
}

MdExpr
md_fresnel_c (MdExpr z)
{
  return md_odd_kernel (&md_fresnel_c_function, z);
}

static MdExpr
slope_of_erfi (MdExpr z)
{
  return md_div (md_mul (MD_TWO, md_exp (md_square (z))), md_sqrt (MD_PI));
}

static MdExpr
slope_of_erf (MdExpr z)
{
  return md_div (md_mul (MD_TWO, md_exp (md_negate (md_square (z)))), md_sqrt (MD_PI));
}

static MdExpr
slope_of_erfc (MdExpr z)
{
  return md_negate (slope_of_erf (z));
}

static MdExpr
slope_of_ei (MdExpr z)
{
  return md_div (md_exp (z), z);
}

static MdExpr
slope_of_li (MdExpr z)
{
  return md_reciprocal (md_ln (z));
}

static MdExpr
slope_of_si (MdExpr z)
{
  return md_div (md_sin (z), z);
}

static MdExpr
slope_of_ci (MdExpr z)
{
  return md_div (md_cos (z), z);
}

static MdExpr
slope_of_fresnel_s (MdExpr z)
{
  return md_sin (md_product (MD_ARGS (MD_HALF, MD_PI, md_square (z))));
}

static MdExpr
slope_of_fresnel_c (MdExpr z)
{
  return md_cos (md_product (MD_ARGS (MD_HALF, MD_PI, md_square (z))));
}

static MdExpr
erfc_at_infinity (int sign)
{
  return MD_SMALL (1 - sign);
}

static MdExpr
ci_at_infinity (int sign)
{
  return sign > 0 ? MD_ZERO : md_mul (MD_I, MD_PI);
}

static MdExpr
fresnel_at_infinity (int sign)
{
  return md_fraction (sign, 2);
}

static void
enclose_li (acb_t value, const acb_t z, slong precision)
{
  acb_hypgeom_li (value, z, 0, precision);
}

static void
enclose_fresnel_s (acb_t value, const acb_t z, slong precision)
{
  acb_hypgeom_fresnel (value, NULL, z, 1, precision);
}

static void
enclose_fresnel_c (acb_t value, const acb_t z, slong precision)
{
  acb_hypgeom_fresnel (NULL, value, z, 1, precision);
}

MD_FUNCTION (erf) = {
  .manual = { "erf", "z", N_ ("The error function"), "erf(-x)", "-erf(x)" },
  .flags = MD_SCALAR,
  .unary = md_erf,
  .at_infinity = md_tends_to_sign,
  .derivative = slope_of_erf,
  .signs = md_keeps_sign,
  .enclose = acb_hypgeom_erf,
};

MD_FUNCTION (erfc) = {
  .manual = { "erfc", "z", N_ ("The complementary error function, 1 - erf(z)"), "erfc(0)", "1" },
  .flags = MD_SCALAR,
  .unary = complementary,
  .at_infinity = erfc_at_infinity,
  .derivative = slope_of_erfc,
  .signs = md_positive_on_reals,
  .enclose = acb_hypgeom_erfc,
};

MD_FUNCTION (erfi) = {
  .manual
  = { "erfi", "z", N_ ("The imaginary error function, erf(i z)/i"), "erfi(i x)", "i*erf(x)" },
  .flags = MD_SCALAR,
  .unary = md_erfi,
  .at_infinity = md_signed_infinity,
  .derivative = slope_of_erfi,
  .signs = md_keeps_sign,
  .enclose = acb_hypgeom_erfi,
};

MD_FUNCTION (ei) = {
  .manual = { "ei", "z", N_ ("The exponential integral"), "approx(ei(1), 5)", "1.8951" },
  .flags = MD_SCALAR,
  .unary = md_ei,
  .at_infinity = md_exp_at_infinity,
  .derivative = slope_of_ei,
  .signs = md_real_on_reals,
  .enclose = acb_hypgeom_ei,
};

MD_FUNCTION (li) = {
  .manual = { "li", "z", N_ ("The logarithmic integral, from 0"), "approx(li(2), 5)", "1.0452" },
  .flags = MD_SCALAR,
  .unary = md_li,
  .at_infinity = md_grows_to_the_right,
  .derivative = slope_of_li,
  .signs = md_real_on_the_right,
  .enclose = enclose_li,
};

MD_FUNCTION (si) = {
  .manual = { "si", "z", N_ ("The sine integral"), "si(inf)", "pi/2" },
  .flags = MD_SCALAR,
  .unary = md_si,
  .at_infinity = md_right_angle,
  .derivative = slope_of_si,
  .signs = md_keeps_sign,
  .enclose = acb_hypgeom_si,
};

MD_FUNCTION (ci) = {
  .manual = { "ci", "z", N_ ("The cosine integral"), "approx(ci(1), 5)", "0.33740" },
  .flags = MD_SCALAR,
  .unary = md_ci,
  .at_infinity = ci_at_infinity,
  .derivative = slope_of_ci,
  .signs = md_real_on_the_right,
  .enclose = acb_hypgeom_ci,
};

MD_FUNCTION (fresnel_s) = {
  .manual = { "fresnel_s", "z", N_ ("The integral of sin(pi t^2/2) from 0 to z"),
              "approx(fresnel_s(1), 5)", "0.43826" },
  .flags = MD_SCALAR,
  .unary = md_fresnel_s,
  .at_infinity = fresnel_at_infinity,
  .derivative = slope_of_fresnel_s,
  .signs = md_keeps_sign,
  .enclose = enclose_fresnel_s,
};

MD_FUNCTION (fresnel_c) = {
  .manual = { "fresnel_c", "z", N_ ("The integral of cos(pi t^2/2) from 0 to z"),
              "approx(fresnel_c(1), 5)", "0.77989" },
  .flags = MD_SCALAR,
  .unary = md_fresnel_c,
  .at_infinity = fresnel_at_infinity,
  .derivative = slope_of_fresnel_c,
  .signs = md_keeps_sign,
  .enclose = enclose_fresnel_c,
};
