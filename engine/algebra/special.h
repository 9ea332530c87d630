/* The special functions, simplified. Each takes finite normal scalars. */
#pragma once

#include "core/function.h"

MdExpr md_factorial (MdExpr u);
/* This is (u - 1)!. A form of md_gamma_function is always the incomplete gamma(a, z). */
MdExpr md_gamma (MdExpr u);
MdExpr md_incomplete_gamma (MdExpr a, MdExpr z);
/* Derivative `order` of the digamma function. Its form is digamma(z) or digamma(z, order). */
MdExpr md_polygamma (MdExpr z, MdExpr order);
/* A form unless k or n - k is a known integer, since n!/(k! (n - k)!) is undefined for k > n. */
MdExpr md_comb (MdExpr n, MdExpr k);

MdExpr md_zeta (MdExpr s);
MdExpr md_polylog (MdExpr s, MdExpr z);
MdExpr md_erf (MdExpr z);
MdExpr md_erfi (MdExpr z);
MdExpr md_ei (MdExpr z);
MdExpr md_li (MdExpr z);
MdExpr md_si (MdExpr z);
MdExpr md_ci (MdExpr z);
/* The integrals of sin(pi t^2/2) and cos(pi t^2/2) from 0. */
MdExpr md_fresnel_s (MdExpr z);
MdExpr md_fresnel_c (MdExpr z);
/* The branch is an integer. Its form is lambert_w(z) on branch 0, and else lambert_w(z, branch). */
MdExpr md_lambert_w (MdExpr z, MdExpr branch);
MdExpr md_bessel_j (MdExpr order, MdExpr z);
MdExpr md_bessel_y (MdExpr order, MdExpr z);

extern const MdFunction md_gamma_function, md_digamma_function, md_comb_function;
extern const MdFunction md_zeta_function, md_polylog_function, md_lambert_w_function;
extern const MdFunction md_erf_function, md_erfc_function, md_erfi_function;
extern const MdFunction md_ei_function, md_li_function, md_si_function, md_ci_function;
extern const MdFunction md_fresnel_s_function, md_fresnel_c_function;
extern const MdFunction md_bessel_j_function, md_bessel_y_function;
