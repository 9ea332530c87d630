/* The application. */
#pragma once

#include <adwaita.h>

AdwApplication *md_application_new (void);
