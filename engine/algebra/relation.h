/* Equations, inequalities and the logic that joins them. */
#pragma once

#include "core/function.h"

MdExpr md_boolean (bool value);
MdTruth md_truth (MdExpr u);

/* True or false where that is known. */
MdExpr md_relate (MdTokenKind relation, MdExpr left, MdExpr right);

/* The relation that holds when the sides are exchanged, or both are negated. */
MdTokenKind md_reversed_relation (MdTokenKind relation);

MdExpr md_and (MdArgs conditions);
MdExpr md_or (MdArgs conditions);
MdExpr md_not (MdExpr condition);

/* The signs of left - right for which the relation holds. */
MdSigns md_relation_signs (MdTokenKind relation);
