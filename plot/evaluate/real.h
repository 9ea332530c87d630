/* The built-in functions over the reals, at a point and over an interval. */
#pragma once

#include "evaluate/interval.h"

/* A function of one argument ignores the second. It is NaN where it is not real. */
typedef struct
{
  const char *name;
  int arity;
  bool jumps;
  double (*at) (double x, double y);
  MdInterval (*over) (MdInterval x, MdInterval y, MdBranches *branches); /* neither is empty */
} MdRealFunction;

/* NULL if it is left to Arb. */
const MdRealFunction *md_real_function (const char *name, int arity);
