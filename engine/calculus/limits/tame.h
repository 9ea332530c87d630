/* Making an expression tame: built so that all its growth shows in powers and exponentials, and all
 * its oscillation in bounded functions of phases. */
#pragma once

#include "calculus/limits/gruntz.h"

typedef struct
{
  MdGruntz gruntz;
  MdList angles;     /* what each phase stands for */
  bool are_related;  /* whether the phases may fail to take all values independently */
  bool is_whole;     /* whether x takes only integer values */
  bool allows_poles; /* set if the phases will be given values, so need not stay clear of poles */
} MdTaming;

/* A fresh variable that is assumed to be large, until that is retracted. */
MdExpr md_large_variable (void);

/* Fails with MD_UNABLE. */
MdExpr md_tame (MdTaming *taming, MdExpr u);
