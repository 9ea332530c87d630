/* Gosper's arithmetic on continued fractions. */
#pragma once

#include "fractions/stream.h"

/* An index into a row of the tensor has a bit for each input that the entry does not multiply. */
enum
{
  MD_INPUT_Y = 1,
  MD_INPUT_X = 2,
  MD_ENTRIES = 4
};

/* The integers of (a xy + b x + c y + d)/(e xy + f x + g y + h). */
typedef struct
{
  MdExpr above[MD_ENTRIES], below[MD_ENTRIES];
} MdTensor;

/* The same form, where x and y are what is still unread of the inputs. An input that has ended is
 * infinite, and its entries are copied to those without it, so that every corner says the same. */
typedef struct
{
  MdStream stream;
  fmpz above[MD_ENTRIES], below[MD_ENTRIES];
  MdStream *inputs[MD_INPUT_X + 1]; /* NULL once ended */
  size_t positions[MD_INPUT_X + 1];
  size_t last_read;
  size_t taken_out; /* of the stream's terms; the tensor has yet to lose the rest */
} MdGosper;

/* Takes over x and y. With no y, the form is (a x + c)/(e x + g). */
MdGosper *md_gosper_new (const MdTensor *tensor, MdStream *x, MdStream *y);

/* A corner's bits say which inputs are 1 there; the others are infinite. */
void md_gosper_corner (fmpz_t value, const fmpz *row, size_t corner);

/* Whether the inputs are known to be at least 1, and the denominator keeps one sign. The value then
 * lies between its values at the corners. */
bool md_gosper_is_bounded (MdGosper *self);

/* Reads or emits one term, which it sets. */
MdMove md_gosper_move (MdGosper *self, fmpz_t term);
