/* A relation as comparisons of functions with 0, joined by and, or and xor. */
#pragma once

#include "plot.h"

#define MD_MOST_ATOMS 128

typedef enum
{
  MD_NEVER,
  MD_PERHAPS,
  MD_ALWAYS
} MdCertainty;

typedef struct
{
  MdEvaluator *f;
  bool holds_below, holds_at, holds_above; /* where f is negative, zero and positive */
} MdAtom;

typedef struct
{
  MdAtom atoms[MD_MOST_ATOMS];
  int count;
  GArray
      *steps; /* in reverse Polish: an MdTokenKind that joins two, or MD_EQUAL for the next atom */
} MdLogic;

/* Whether the formula is made of comparisons alone, and few enough. */
bool md_logic_accepts (const MdToken *formula);

void md_logic_init (MdLogic *logic, const MdPlot *plot, const MdGraph *graph);
void md_logic_clear (MdLogic *logic);

/* From an MdCertainty for each atom. */
MdCertainty md_logic_verdict (const MdLogic *logic, const guint8 *verdicts);

/* What is undefined does not hold. */
static inline bool
md_atom_holds (const MdAtom *atom, double value)
{
  return value < 0   ? atom->holds_below
         : value > 0 ? atom->holds_above
                     : value == 0 && atom->holds_at;
}

MdCertainty md_atom_verdict (const MdAtom *atom, MdInterval value);
