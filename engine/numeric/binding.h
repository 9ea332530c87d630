/* Which names a resolved expression binds, and which of its functions it calls. */
#pragma once

#include "mediant.h"

/* Whether the token is a call of that function, built in or not. */
bool md_token_calls (const MdToken *token, const char *name);

/* The definition of a function in a resolved expression, or NULL. */
const MdToken *md_definition_in (const MdToken *resolved, const char *name);

/* The name that a sum, product or iteration runs over in its first operand, or NULL. */
const char *md_loop_variable (const MdToken *token);
