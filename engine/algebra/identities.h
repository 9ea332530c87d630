/* Identities, each applied in one direction. All keep the value on the declared domains. */
#pragma once

#include "core/function.h"

/* These treat sinh and cosh as they do sin and cos. */
bool md_is_sinusoid (MdExpr kernel);
/* Sums and whole multiples of angles are taken apart. */
MdExpr md_trig_expand (MdExpr u);
/* The same, down to the largest angles of which all are multiples: x/2, for sin x + cos(x/2).
 * Multiples that are very large stay. */
MdExpr md_to_common_angles (MdExpr u);
/* The same, down to half of those. */
MdExpr md_to_half_angles (MdExpr u);
/* Products and powers become sums, in the numerator and in the denominator. */
MdExpr md_trig_collect (MdExpr u);
/* Squares of sines become cosines, or the reverse: of one angle, or of all if that is NULL. */
MdExpr md_trade_squares (MdExpr u, bool toward_sines, MdExpr angle);
/* The same after multiplying out the numerator and the denominator, so that no square is left. */
MdExpr md_remove_squares (MdExpr u, bool toward_sines, MdExpr angle);

/* sinh and cosh become powers of e and their inverses logarithms; sin and cos too, if asked. */
MdExpr md_to_exponentials (MdExpr u, bool circular_too);
/* e^(i y) becomes cos y + i sin y; and e^x becomes cosh x + sinh x, if asked. */
MdExpr md_from_exponentials (MdExpr u, bool hyperbolic_too);

/* Absolute values and whole powers of products are split, and roots as far as their factors keep
 * one sign. */
MdExpr md_split_roots (MdExpr u);
/* Of a product: two roots become one. */
MdExpr md_join_roots (MdExpr u);
/* For nested square roots with variables; constant ones are denested as they are made. */
MdExpr md_denest_roots (MdExpr u);

/* Logarithms of products become sums, as far as the factors are known to be positive. */
MdExpr md_expand_logarithms (MdExpr u);
/* The reverse, among the terms of u. Unless `freely`, only where the argument stays simple. */
MdExpr md_collect_logarithms (MdExpr u, bool freely);

/* comb becomes factorials, and those that differ by an integer are written with the least. */
MdExpr md_to_factorials (MdExpr u);
/* Of a product: (n + 1) n! becomes (n + 1)!, n!/n becomes (n - 1)!, and z! (-z)! a sine. */
MdExpr md_absorb_into_factorials (MdExpr u);
