/* The parts of Arb that only the special functions need. */
#pragma once

#include "core/libraries.h"

#include <flint/arith.h>

#if __FLINT_VERSION >= 3
#include <flint/acb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#endif
