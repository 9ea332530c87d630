/* What both programs do first. */
#pragma once

#include "mediant.h"

#include <libintl.h>
#include <locale.h>

static inline void
md_start_program (void)
{
  md_init ();
  (void)setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, LOCALE_DIRECTORY);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
