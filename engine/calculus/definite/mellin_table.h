/* Mellin transforms: the integrals of t^(s - 1) g(t) from 0 to inf, or to 1. */
#pragma once

#include "calculus/definite/waves.h"

/* A term t^power g(t), whose integral is the transform of g at s = power + 1. */
typedef struct
{
  MdExpr t;
  bool ends_at_one;
  MdExpr shift;     /* a variable: the transform is taken with t^shift as a further factor */
  MdExpr value;     /* as a function of the shift */
  MdList margins;   /* it converges at shift 0 if all of these are positive */
  const char *rule; /* for the step */
} MdMellin;

/* Fills in the value for the wave, whose amplitude is a single term. Notes and assumes the provisos
 * on scales, but not the margins. */
bool md_mellin_term (MdMellin *mellin, MdWave wave);
