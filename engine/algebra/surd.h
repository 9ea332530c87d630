/* Surds: constants made from roots of integers, i among them, by the four operations. */
#pragma once

#include "core/expr.h"

/* The product of those factors of `product` that are surds, multiplied out and with a rational
 * denominator; or NULL if they are as they should be. */
MdExpr md_multiply_out_surds (MdExpr product);

/* The square root of a sum of surds, if it is a surd itself; or else NULL. */
MdExpr md_denest (MdExpr u);
