/* The streams that need no others: rationals, term formulas, and enclosures. */
#include "fractions/stream.h"

#include "core/ball.h"
#include "core/heap.h"

#include <math.h>

typedef struct
{
  MdStream stream;
  fmpz numerator, denominator;
} Rational;

/* Euclid's algorithm. */
static bool
next_of_rational (MdStream *stream, fmpz_t term)
{
  Rational *self = (Rational *)stream;

  if (fmpz_is_zero (&self->denominator))
    return false;
  fmpz_fdiv_qr (term, &self->numerator, &self->numerator, &self->denominator);
  fmpz_swap (&self->numerator, &self->denominator);
  return true;
}

static void
free_rational (MdStream *stream)
{
  fmpz_clear (&((Rational *)stream)->numerator);
  fmpz_clear (&((Rational *)stream)->denominator);
  md_heap_free (stream);
}

MdStream *
md_rational_stream (const fmpq_t value)
{
  Rational *self = md_heap_allocate (sizeof *self);

  *self = (Rational){ .stream = { next_of_rational, free_rational } };
  fmpz_set (&self->numerator, fmpq_numref (value));
  fmpz_set (&self->denominator, fmpq_denref (value));
  return &self->stream;
}

typedef struct
{
  MdStream stream;
  ulong (*term) (ulong n);
  ulong n;
} Formula;

static bool
next_of_formula (MdStream *stream, fmpz_t term)
{
  Formula *self = (Formula *)stream;

  fmpz_set_ui (term, self->term (self->n++));
  return true;
}

static void
free_formula (MdStream *stream)
{
  md_heap_free (stream);
}

static MdStream *
formula_stream (ulong (*term) (ulong n))
{
  Formula *self = md_heap_allocate (sizeof *self);

  *self = (Formula){ { next_of_formula, free_formula }, term, 0 };
  return &self->stream;
}

static ulong
term_of_e (ulong n)
{
  return n == 0 ? 2 : n % 3 == 2 ? 2 * (n + 1) / 3 : 1;
}

static ulong
term_of_phi (G_GNUC_UNUSED ulong n)
{
  return 1;
}

MdStream *
md_e_stream (void)
{
  return formula_stream (term_of_e);
}

MdStream *
md_phi_stream (void)
{
  return formula_stream (term_of_phi);
}

typedef struct
{
  MdStream stream;
  MdExpr value;
  slong precision;
  fmpz *terms;
  slong capacity, proved, given;
} Enclosure;

/* The terms that the two ends of the ball share, but for the last of either, are proved. */
static void
enclose (Enclosure *self)
{
  fmpz *ends[2];
  slong counts[2];
  acb_t value;
  arf_t end;
  fmpq_t q;

  acb_init (value);
  arf_init (end);
  fmpq_init (q);
  md_ball (value, self->value, NULL, self->precision);
  if (acb_is_finite (value))
    {
      slong capacity = 2 * self->precision;

      md_heap_expect (fabs (fmpz_get_d (ARF_EXPREF (arb_midref (acb_realref (value))))) / 8);
      md_heap_expect (fabs (fmpz_get_d (MAG_EXPREF (arb_radref (acb_realref (value))))) / 8);
      for (size_t i = 0; i < 2; i++)
        {
          (i == 0 ? arb_get_lbound_arf : arb_get_ubound_arf) (end, acb_realref (value),
                                                              self->precision);
          arf_get_fmpq (q, end);
          ends[i] = _fmpz_vec_init (capacity);
          counts[i] = fmpq_get_cfrac (ends[i], q, q, capacity) - 1;
        }
      self->proved = 0;
      while (self->proved < MIN (counts[0], counts[1])
             && fmpz_equal (ends[0] + self->proved, ends[1] + self->proved))
        self->proved++;
      _fmpz_vec_clear (ends[1], capacity);
      _fmpz_vec_clear (self->terms, self->capacity);
      self->terms = ends[0];
      self->capacity = capacity;
    }
  fmpq_clear (q);
  arf_clear (end);
  acb_clear (value);
}

static bool
next_of_enclosure (MdStream *stream, fmpz_t term)
{
  Enclosure *self = (Enclosure *)stream;

  for (slong limit = 2 * self->precision; self->given >= self->proved; enclose (self))
    {
      if (self->precision > limit + md_precision_limit (self->value))
        md_fail_for_stall ();
      self->precision *= 2;
    }
  fmpz_set (term, self->terms + self->given++);
  return true;
}

static void
free_enclosure (MdStream *stream)
{
  _fmpz_vec_clear (((Enclosure *)stream)->terms, ((Enclosure *)stream)->capacity);
  md_heap_free (stream);
}

MdStream *
md_ball_stream (MdExpr u)
{
  Enclosure *self = md_heap_allocate (sizeof *self);

  *self = (Enclosure){ { next_of_enclosure, free_enclosure }, u, .precision = 64 };
  return &self->stream;
}
