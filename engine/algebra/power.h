/* What powers and logarithms share. */
#pragma once

#include "algebra/primes.h"

/* The base and exponent that a factor of a product stands for: (2, x/2) for the kernel 2^x to the
 * power 1/2. */
MdPower md_true_power (MdExpr factor);

/* Whether ln(factor) is the exponent times the logarithm of the base, on the principal branch. */
bool md_has_plain_logarithm (MdExpr factor);
