/* Gosper's arithmetic on continued fractions, as Vardi describes it.
 *
 * The value is (a xy + b x + c y + d)/(e xy + f x + g y + h), where x and y are what is still
 * unread of the inputs, and so lie in [1, inf]. Vardi emits only when all eight entries are
 * positive, which never happens for a negative value. It is enough that the denominator keeps one
 * sign at the four corners of the range: then the value lies between its values there. */
#include "fractions/stream.h"

#include "core/heap.h"

/* An index into a row has a bit for each input that the entry does not multiply. */
enum
{
  Y = 1,
  X = 2,
  ENTRIES = 4
};

typedef struct
{
  MdStream stream;
  MdStream *inputs[X + 1]; /* at X and Y; NULL once ended */
  fmpz above[ENTRIES], below[ENTRIES];
  fmpz floors[ENTRIES];
  fmpz scratch[2];
  size_t last_read;
  bool started;
  long patience;
} Tensor;

void
md_fail_for_stall (void)
{
  md_fail (
      MD_UNABLE,
      _ ("The next term cannot be proved, since the value cannot be told from a rational number"));
}

/* input -> term + 1/input; or, when it has ended, input -> inf. */
static void
read_term (Tensor *self, size_t input)
{
  MdStream *source = self->inputs[input];
  fmpz *term = self->scratch;
  bool ended = !source->next (source, term);

  for (size_t row = 0; row < 2; row++)
    for (size_t i = 0; i < ENTRIES; i++)
      {
        fmpz *entries = row == 0 ? self->above : self->below;

        if ((i & input) != 0)
          continue;
        if (ended)
          fmpz_set (entries + (i | input), entries + i);
        else
          {
            fmpz_addmul (entries + (i | input), entries + i, term);
            fmpz_swap (entries + (i | input), entries + i);
          }
      }
  if (ended)
    {
      source->free (source);
      self->inputs[input] = NULL;
    }
  self->last_read = input;
}

/* value -> 1/(value - term) */
static void
emit_term (Tensor *self, const fmpz_t term)
{
  for (size_t i = 0; i < ENTRIES; i++)
    {
      fmpz_submul (self->above + i, self->below + i, term);
      fmpz_swap (self->above + i, self->below + i);
    }
}

/* A corner's bits say which inputs are 1 there; the others are infinite. */
static void
at_corner (fmpz_t value, const fmpz *entries, size_t corner)
{
  fmpz_set (value, entries);
  for (size_t i = 1; i < ENTRIES; i++)
    if ((i & ~corner) == 0)
      fmpz_add (value, value, entries + i);
}

/* The inputs, as bits, along which the floor of the value is not yet fixed. */
static size_t
undecided_inputs (Tensor *self)
{
  int sign = fmpz_sgn (self->below);
  size_t undecided = 0;

  for (size_t corner = 0; corner < ENTRIES; corner++)
    {
      at_corner (self->scratch, self->above, corner);
      at_corner (self->scratch + 1, self->below, corner);
      if (sign == 0 || fmpz_sgn (self->scratch + 1) != sign)
        return X | Y;
      fmpz_fdiv_q (self->floors + corner, self->scratch, self->scratch + 1);
      for (size_t input = Y; input <= X; input++)
        if ((corner & input) != 0
            && !fmpz_equal (self->floors + corner, self->floors + (corner & ~input)))
          undecided |= input;
    }
  return undecided;
}

static bool
next_of_tensor (MdStream *stream, fmpz_t term)
{
  Tensor *self = (Tensor *)stream;

  if (!self->started)
    {
      read_term (self, X);
      read_term (self, Y);
      self->started = true;
    }
  for (long read = 0; !_fmpz_vec_is_zero (self->below, ENTRIES); read++)
    {
      size_t undecided = undecided_inputs (self);
      size_t input = undecided == (X | Y) ? undecided ^ self->last_read : undecided;

      if (undecided == 0)
        {
          fmpz_set (term, self->floors);
          emit_term (self, term);
          return true;
        }
      md_poll ();
      if (read > self->patience)
        md_fail_for_stall ();
      read_term (self, self->inputs[input] != NULL ? input : input ^ (X | Y));
    }
  return false;
}

static void
free_tensor (MdStream *stream)
{
  Tensor *self = (Tensor *)stream;

  for (size_t input = Y; input <= X; input++)
    if (self->inputs[input] != NULL)
      self->inputs[input]->free (self->inputs[input]);
  _fmpz_vec_zero (self->above, ENTRIES);
  _fmpz_vec_zero (self->below, ENTRIES);
  _fmpz_vec_zero (self->floors, ENTRIES);
  _fmpz_vec_zero (self->scratch, 2);
  md_heap_free (self);
}

MdStream *
md_gosper_stream (MdStreamOperation operation, MdStream *x, MdStream *y, long patience)
{
  static const Tensor starts[] = {
    [MD_STREAM_ADD] = { .above = { 0, 1, 1, 0 }, .below = { 0, 0, 0, 1 } },
    [MD_STREAM_SUBTRACT] = { .above = { 0, 1, -1, 0 }, .below = { 0, 0, 0, 1 } },
    [MD_STREAM_MULTIPLY] = { .above = { 1, 0, 0, 0 }, .below = { 0, 0, 0, 1 } },
    [MD_STREAM_DIVIDE] = { .above = { 0, 1, 0, 0 }, .below = { 0, 0, 1, 0 } },
  };
  Tensor *self = md_heap_allocate (sizeof *self);

  *self = starts[operation];
  self->stream = (MdStream){ next_of_tensor, free_tensor };
  self->inputs[X] = x;
  self->inputs[Y] = y;
  self->patience = patience;
  return &self->stream;
}
