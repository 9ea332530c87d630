/* Putting together the factors that the normal form keeps apart. */
#pragma once

#include "algebra/primes.h"

/* The term as *coefficient times powers, with (x + 1)^(3/2), e^(x + y), 6^x and tan x whole. Only
 * md_present may use these, since some are not normal. */
MdPowers md_recombine (MdExpr term, MdExpr *coefficient);
