/* Declaring domains. They are kept in the setting Assumptions, a vector of inequalities and of
 * declarations such as n :epsilon Integer, so they are saved like any definition. */
#pragma once

#include "language/scope.h"

#define MD_ASSUMPTIONS "Assumptions"

/* Checks a value for the setting. */
MdExpr md_read_assumptions (MdExpr typed, const MdScope *scope);
/* Makes that value all that is assumed. */
void md_put_in_force (MdExpr assumptions);

/* Carries out x :epsilon Real (0, inf), and gives what the history shows of it. */
MdExpr md_execute_declaration (MdExpr statement, const MdScope *scope);
void md_forget_domain (MdExpr variable);
