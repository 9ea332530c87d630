/* Mediant rounding: replacing a number by the simplest fraction near it. */
#pragma once

#include "core/expr.h"

/* The simplest rational within a relative 10^-digits of each part of the numeric constant u. */
MdExpr md_mediant_round (MdExpr u, long digits);

/* A raw tree with each decimal replaced by the simplest rational that rounds to it. */
MdExpr md_recover_fractions (MdExpr written);
