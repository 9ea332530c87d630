/* Factoring integers. */
#pragma once

#include "core/expr.h"

typedef struct
{
  MdExpr base, exponent;
} MdPower;

typedef struct
{
  size_t count;
  MdPower *items;
} MdPowers;

/* The prime powers in a nonzero number, the numerator's and then the denominator's, each rising.
 * Unless `completely`, a large part that resists quick methods is left whole, though never as a
 * perfect power. */
MdPowers md_prime_powers (MdExpr number, bool completely);
