/* What a request finds out about its result, besides the value. */
#pragma once

#include "core/expr.h"

/* Forgets the previous request's notes. */
void md_notes_clear (void);

/* Says how the result being computed was confirmed. */
void md_note_check (MdCheck check);

/* The weakest check noted since the last call, or none if there was none. */
MdCheck md_take_check (void);

/* Says that the result depends on `u` not being 0. These outlive md_release. */
void md_note_nonzero (MdExpr u);
MdList md_noted_nonzero (void);
/* To take back later notes. */
size_t md_nonzero_count (void);
void md_forget_nonzero (size_t count);
