/* Reading input. */
#pragma once

#include "syntax/vocabulary.h"

/* Not for an engine thread, since it holds GLib memory while it allocates. */
MdReading *md_parse (const MdVocabulary *vocabulary, const char *text, MdDialect dialect);
