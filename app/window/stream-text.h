/* A stream as text: the lines of its lists, in markup, and its status. */
#pragma once

#include "mediant.h"

#define MD_TERMS_A_LINE 10
#define MD_DIGITS_A_LINE 40

char *md_terms_line (const MdExpansion *expansion, size_t line);
char *md_digits_line (const MdExpansion *expansion, size_t line);
/* The digits are listed from the point on, after a line for what comes before it. */
size_t md_listed_digits (const MdExpansion *expansion);
char *md_convergents_heading (void);
char *md_convergent_line (const MdExpansion *expansion, size_t index);

/* The decimal places to which a convergent with a known error rounds rightly. */
long md_correct_places (const MdApproximation *convergent);
/* Such as "1.26e-3", or empty if it is not known. */
char *md_spell_error (const MdApproximation *convergent);

/* How many terms there are, and their period or their end. Plain text. */
char *md_describe_terms (const MdExpansion *expansion);
