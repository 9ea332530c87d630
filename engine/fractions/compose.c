/* From an expression to its stream. What the four operations make of rationals, e and phi goes
 * through Gosper's algorithm, and any other real constant is enclosed. */
#include "fractions/stream.h"

#include "algebra/algebraic.h"
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/sign.h"
#include "core/ball.h"

#include <math.h>

#define MOST_LEAVES 16
#define DEFAULT_LAST_TERM 19

/* How many streams of e and phi it would take; infinite if u has any other kernel. */
static double
count_leaves (MdExpr u)
{
  if (md_is_number (u))
    return 0;
  if (md_is_sum (u) || md_is_product (u))
    return count_leaves (md_arg (u, 0)) + count_leaves (md_arg (u, 1));
  if (md_base (u) != u)
    return md_is_integer (md_exponent (u))
               ? fabs (md_number_to_double (md_exponent (u))) * count_leaves (md_base (u))
               : INFINITY;
  return md_head (u) == &md_e_function || md_head (u) == &md_phi_function ? 1 : INFINITY;
}

static MdStream *compose (MdExpr u, long patience);

static MdStream *
combine (MdStreamOperation operation, MdExpr x, MdExpr y, long patience)
{
  MdStream *first = compose (x, patience);

  return md_gosper_stream (operation, first, compose (y, patience), patience);
}

static MdStream *
compose (MdExpr u, long patience)
{
  /* A stream of a rational that is written with irrationals would never end. */
  MdExpr number = md_rational_value (u);

  if (number != NULL)
    return md_rational_stream (md_fmpq (number));
  if (count_leaves (u) > MOST_LEAVES)
    return md_ball_stream (u);
  if (md_is_sum (u) && md_looks_negative (md_reductum (u)))
    return combine (MD_STREAM_SUBTRACT, md_lead_term (u), md_negate (md_reductum (u)), patience);
  if (md_is_sum (u))
    return combine (MD_STREAM_ADD, md_lead_term (u), md_reductum (u), patience);
  if (md_denominator (u) != MD_ONE)
    return combine (MD_STREAM_DIVIDE, md_numerator (u), md_denominator (u), patience);
  if (md_is_product (u))
    return combine (MD_STREAM_MULTIPLY, md_lead_factor (u), md_mul (md_cofactor (u), MD_ONE),
                    patience);
  if (md_base (u) != u)
    return combine (MD_STREAM_MULTIPLY, md_base (u), md_div (u, md_base (u)), patience);
  return md_head (u) == &md_e_function ? md_e_stream () : md_phi_stream ();
}

MdStream *
md_stream_for (MdExpr u)
{
  if (!md_is_numeric (u))
    md_fail (MD_ERROR, _ ("Only a real number with no variables has a continued fraction"));

  MdTruth is_real = md_has_signs (u, MD_REAL);
  if (is_real == MD_NO)
    md_fail (MD_ERROR, _ ("Only a real number has a continued fraction, and this one is complex"));
  if (is_real == MD_UNKNOWN)
    md_fail (MD_UNABLE, _ ("This number could not be proved real"));
  if (md_is_zero (md_denominator (u)) == MD_YES)
    md_fail (MD_ERROR, _ ("This number is undefined, since it divides by 0"));
  return compose (u, md_precision_limit (u));
}

static MdExpr
continued_fraction (MdArgs args)
{
  MdExpr u = args.items[0];
  long last = args.count > 1 ? md_require_count ("continued_fraction", args.items[1], 0, 100000000)
              : md_is_number (u) ? LONG_MAX
                                 : DEFAULT_LAST_TERM;
  MdStream *stream = md_stream_for (u);
  MdList terms = { 0 };
  fmpz_t term;

  fmpz_init (term);
  while ((long)terms.count <= last && stream->next (stream, term))
    md_push (&terms, md_from_fmpz (term));
  fmpz_clear (term);
  stream->free (stream);
  return md_vector (md_list_args (terms));
}

MD_FUNCTION (continued_fraction) = {
  .manual = { "continued_fraction", "u[, n]",
              N_ ("Terms 0 to n of the continued fraction of a real number"),
              "continued_fraction(e + phi, 5)", "[4,2,1,36,1,1]" },
  .flags = MD_DISCRETE,
  .apply = continued_fraction,
};
