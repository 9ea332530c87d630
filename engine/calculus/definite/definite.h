/* Definite integrals. One with no closed form stays open: it is a form of `int`, which can be
 * enclosed and differentiated. */
#pragma once

#include "core/function.h"

extern const MdFunction md_int_function;

/* The integral of u from a to b, which may be infinite. It is inf, -inf or ? if it diverges, and
 * NULL if no closed form is found. Notes its check, and the conditions that it depends on. */
MdExpr md_definite_integral (MdExpr u, MdExpr x, MdExpr a, MdExpr b);

/* The value of int for these arguments. Fails with MD_UNABLE if there is no antiderivative. */
MdExpr md_integrate (MdArgs args);

/* Fails with MD_UNABLE if quadrature does not converge. */
void md_enclose_integral (acb_t value, MdExpr form, const struct MdPoint *at, slong precision);

/* The derivative of an open integral, by Leibniz's rule. */
MdExpr md_differentiate_integral (MdExpr form, MdExpr x);

/* Fails with MD_UNABLE, and offers the numeric value, if the result of an entry only repeats an
 * integral that the raw `input` asked for. */
void md_refuse_open_integral (MdExpr input, MdExpr result);
