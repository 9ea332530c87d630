/* Surveying a stream. The statistics are in floating point, at a constant cost for each term. */
#include "fractions/survey.h"

#include "core/number.h"

#include <math.h>

#define LOG10_2 0.30102999566398120
#define DENSE_SAMPLES 100 /* beyond these, each stands for 1% of the terms before it */
#define RATIONAL_DIGITS 200
#define TAIL_BITS 24

/* The end of the terms that fix the tail after term `index`, or 0 if the stream has too few. */
static size_t
end_of_tail (const MdStream *stream, size_t index)
{
  MdGrowth growth = { 0 };
  size_t end = index + 1;

  for (; growth.bits < TAIL_BITS && end < stream->terms.count; end++)
    md_growth_step (&growth, stream->terms.items + end);
  return growth.bits >= TAIL_BITS || stream->has_ended ? end : 0;
}

void
md_look_ahead (MdStream *stream, size_t index)
{
  while (end_of_tail (stream, index) == 0)
    md_stream_reach (stream, stream->terms.count + 1);
}

/* The error is 1/(q^2 (t + q_before/q)), where t is the tail. */
double
md_convergent_error (const MdStream *stream, size_t index, MdGrowth growth)
{
  const fmpz *terms = stream->terms.items;
  size_t end = end_of_tail (stream, index);
  MdGrowth backwards = { 0 };

  if (end == index + 1)
    return -INFINITY;
  if (end == 0)
    return NAN;
  for (size_t i = end - 1; i > index + 1; i--)
    md_growth_step (&backwards, terms + i);
  return -LOG10_2
         * (2 * growth.bits + md_term_bits (terms + index + 1, backwards.shrink + growth.shrink));
}

static void
take_term (MdSurveyor *self, MdSample *sample, const fmpz_t term)
{
  double bits = md_term_bits (term, 0);

  md_growth_step (&self->growth, term);
  self->product_bits += bits;
  self->survey.tallies[fmpz_cmp_ui (term, MD_TERMS_TALLIED) > 0 ? MD_TERMS_TALLIED : *term - 1]++;
  if (sample->largest_index == 0 || LOG10_2 * bits > sample->largest)
    {
      sample->largest_index = sample->index;
      sample->largest = LOG10_2 * bits;
      sample->is_record = sample->index == 1 || sample->largest > self->record;
      self->record = MAX (self->record, sample->largest);
    }
}

void
md_survey_terms (MdSurveyor *self, const MdStream *stream, size_t end)
{
  MdSurvey *survey = &self->survey;

  survey->period_start = stream->period_start;
  survey->period = stream->period;
  for (size_t index = survey->count; index < end; index++)
    {
      if (index == 0 || (index > self->next_sample && survey->sample_count < MD_MOST_SAMPLES))
        {
          survey->sample_count++;
          self->next_sample = index + index / DENSE_SAMPLES - (index >= DENSE_SAMPLES);
        }

      MdSample *sample = &survey->samples[survey->sample_count - 1];
      sample->index = index;
      if (index > 0)
        take_term (self, sample, stream->terms.items + index);
      if (index != self->next_sample && index + 1 < end)
        continue;
      sample->error = md_convergent_error (stream, index, self->growth);
      sample->khinchin = LOG10_2 * self->product_bits / (double)MAX (index, 1);
      sample->levy = LOG10_2 * self->growth.bits / (double)MAX (index, 1);
    }
  survey->count = MAX (survey->count, end);
}

/* |p/q| cut off at that many places. */
static char *
truncated (const fmpz_t p, const fmpz_t q, size_t places, bool *is_exact)
{
  fmpz_t scaled;
  fmpz_t rest;

  fmpz_init_set_ui (scaled, 10);
  fmpz_init (rest);
  fmpz_pow_ui (scaled, scaled, places);
  fmpz_mul (scaled, scaled, p);
  fmpz_abs (scaled, scaled);
  fmpz_tdiv_qr (scaled, rest, scaled, q);
  *is_exact = fmpz_is_zero (rest);

  const char *digits = md_number_digits (md_from_fmpz (scaled));
  size_t length = strlen (digits);
  size_t padded = MAX (length, places + 1);
  char *text = md_allocate (padded + 3);

  text[0] = '-';
  memset (text + 1, '0', padded - length);
  memcpy (text + 1 + padded - length, digits, length + 1);
  memmove (text + padded + 2 - places, text + padded + 1 - places, places + 1);
  text[padded + 1 - places] = '.';
  fmpz_clear (rest);
  fmpz_clear (scaled);
  return text + (fmpz_sgn (p) >= 0);
}

/* The tail lies between 1 and inf. */
const char *
md_proved_digits (const MdConvergent *terms, bool has_ended)
{
  size_t places
      = (size_t)(2 * LOG10_2 * (double)fmpz_bits (&terms->q)) + (has_ended ? RATIONAL_DIGITS : 2);
  bool is_exact = false;
  char *text = truncated (&terms->p, &terms->q, places, &is_exact);
  size_t point = (size_t)(strchr (text, '.') - text);
  size_t length = strlen (text);

  if (has_ended)
    while (is_exact && text[length - 1] == '0')
      length--;
  else
    {
      MdConvergent other = MD_NO_TERMS;

      md_convergent_join (&other, terms);
      md_convergent_step (&other, &(fmpz){ 1 });

      const char *rival = truncated (&other.p, &other.q, places, &is_exact);
      for (length = 0; text[length] != '\0' && text[length] == rival[length];)
        length++;
      md_convergent_clear (&other);
    }
  text[length > point + 1 ? length : length == point + 1 ? point : 0] = '\0';
  return text;
}
