/* The Precision and Notation settings at work. */
#pragma once

#include "core/expr.h"

/* Starts an entry, in which nothing has been rounded yet. */
void md_precision_begin (void);

/* Unless Precision is Exact: the values of some arguments with their decimals taken as fractions;
 * and a result that has grown long, rounded to a short fraction. */
MdExpr md_take_operands (MdExpr written);
MdExpr md_shorten (MdExpr result);

/* A value that is to be stored, in decimals if the entry has rounded anything. */
MdExpr md_mark_if_rounded (MdExpr value);

/* An entry's value as it is to be shown. */
MdExpr md_in_notation (MdExpr value);
