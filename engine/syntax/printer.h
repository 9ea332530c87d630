/* The linear output. */
#pragma once

#include "syntax/vocabulary.h"

char *md_print_linear (const MdVocabulary *vocabulary, const MdToken *token, MdDialect dialect);
