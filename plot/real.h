/* The built-in functions over the reals, at a point and over an interval. */
#pragma once

#include "interval.h"

#include <stddef.h>

/* A function of one argument ignores the second. It is NaN where it is not real. */
typedef struct
{
  const char *name;
  size_t arity;
  double (*at) (double x, double y);
  MdInterval (*over) (MdInterval x, MdInterval y);
} MdRealFunction;

/* NULL if it cannot be plotted. */
const MdRealFunction *md_real_function (const char *name, size_t arity);
