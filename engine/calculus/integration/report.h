/* The steps of a search, which are held back until one way has won. */
#pragma once

#include "core/steps.h"

typedef struct
{
  size_t count;
  MdRecordedStep *items;
} MdSteps;

/* Records them, giving the search's own variables names that the integrand does not use. */
void md_int_publish_steps (MdSteps steps, MdExpr integrand);
