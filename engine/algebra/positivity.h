/* The signs of polynomials whose terms do not show them, such as x^2 - x + 1. */
#pragma once

#include "core/function.h"

/* For a real sum with variables. */
MdSigns md_polynomial_signs (MdExpr u);
