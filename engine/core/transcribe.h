/* Between the Polish form and raw trees, token for node. */
#pragma once

#include "core/expr.h"

MdExpr md_from_polish (const MdToken *token);

/* `written` comes from md_present. The result is GLib memory: give it an owner before the next
 * allocation. */
MdPolish *md_to_polish (MdExpr written);

/* The approximate number digits × 10^exponent, where `digits` is a natural number that shows them
 * all. */
MdExpr md_decimal (MdExpr digits, MdExpr exponent);
