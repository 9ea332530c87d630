/* What a stream's terms say: their statistics, the errors of the convergents, and decimal digits.
 */
#pragma once

#include "fractions/stream.h"

/* It starts as { 0 }. */
typedef struct
{
  MdSurvey survey;
  MdGrowth growth;
  double product_bits; /* of the terms */
  double record;       /* as in MdSample */
  size_t next_sample;  /* the index at which the last sample is complete */
} MdSurveyor;

/* Takes in the terms before `end`, which the stream has. */
void md_survey_terms (MdSurveyor *self, const MdStream *stream, size_t end);

/* Finds the terms beyond a convergent that fix its error. */
void md_look_ahead (MdStream *stream, size_t index);

/* As in MdApproximation. `growth` is that of convergent `index`. */
double md_convergent_error (const MdStream *stream, size_t index, MdGrowth growth);

/* The digits shared by all numbers that begin with these terms, on the arena. If the fraction has
 * ended, as many as are worth showing. */
const char *md_proved_digits (const MdConvergent *terms, bool has_ended);
