/* Keeping the shortest of some forms of one value. */
#pragma once

#include "core/expr.h"

#define MD_LARGEST_REFINED 600

typedef struct
{
  MdExpr best;
  size_t cost; /* 0 until it is needed */
} MdSearch;

/* The candidate may be NULL. */
void md_keep_shorter (MdSearch *search, MdExpr candidate);
void md_keep_shorter_or_factored (MdSearch *search, MdExpr candidate);

/* Whether u is cheap to multiply out; and whether its numerator and denominator are too. */
bool md_is_modest (MdExpr u);
bool md_is_modest_ratio (MdExpr u);
