/* The order of expressions. Every comparison is negative when its first argument is more main. */
#pragma once

#include "core/expr.h"

/* Alphabetical, ignoring case first, with runs of digits by their value. */
int md_compare_names (const char *a, const char *b);
int md_compare_symbols (MdExpr a, MdExpr b);
/* A kernel is a variable or a form. NULL, the main kernel of a number, is the least main. */
int md_compare_kernels (MdExpr a, MdExpr b);
/* A total order on normal expressions; a kernel goes before the sums that it leads. */
int md_compare (MdExpr u, MdExpr v);
void md_sort (MdList list);

MdExpr md_main_kernel (MdExpr u);
