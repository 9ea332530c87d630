/* Composing streams. What the four operations and square roots make of a few numbers whose terms
 * are known goes through Gosper's algorithm, and any other real constant is enclosed. */
#include "fractions/compose.h"

#include "algebra/algebraic.h"
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/present.h"
#include "algebra/sign.h"
#include "core/ball.h"

#define MOST_LEAVES 6
#define HIGHEST_POWER 4
#define LARGEST_PLANNED 400 /* by md_size */

/* A stream to be made. */
typedef struct Node Node;

/* (a x + b)/(c x + d), which is rational if there is no x. */
typedef struct
{
  const Node *x;
  MdExpr above[2], below[2];
} Homography;

struct Node
{
  MdExpr written;
  size_t leaves; /* more than MOST_LEAVES if the terms of one are not known */
  enum
  {
    ENCLOSED,
    SURD,
    FORMULA,
    ROOT,
    TENSOR
  } kind;
  MdTermFormula formula;
  MdExpr parameter;
  Homography radicand;
  const Node *x, *y;
  MdTensor tensor;
};

static Homography
plainly (Node node)
{
  Node *x = md_new (Node, 1);

  *x = node;
  return (Homography){ x, { MD_ONE, MD_ZERO }, { MD_ZERO, MD_ONE } };
}

static Homography
rational (MdExpr number)
{
  return (Homography){ NULL,
                       { MD_ZERO, md_number_numerator (number) },
                       { MD_ZERO, md_number_denominator (number) } };
}

static Homography
reciprocal (Homography u)
{
  return (Homography){ u.x, { u.below[0], u.below[1] }, { u.above[0], u.above[1] } };
}

static MdExpr
cross (MdExpr a, MdExpr b, MdExpr c, MdExpr d)
{
  return md_number_add (md_number_mul (a, b), md_number_mul (c, d));
}

/* u + v or u v, which `written` spells. */
static Homography
combine (bool adds, Homography u, Homography v, MdExpr written)
{
  MdTensor t;

  for (size_t i = 0; i < MD_ENTRIES; i++)
    {
      size_t j = i / 2;
      size_t k = i % 2;

      t.above[i] = adds ? cross (u.above[j], v.below[k], u.below[j], v.above[k])
                        : md_number_mul (u.above[j], v.above[k]);
      t.below[i] = md_number_mul (u.below[j], v.below[k]);
    }
  if (u.x == NULL || v.x == NULL
      || (md_equal (u.x->written, v.x->written) && t.above[0] == MD_ZERO && t.below[0] == MD_ZERO))
    return (Homography){ u.x != NULL ? u.x : v.x,
                         { md_number_add (t.above[1], t.above[2]), t.above[3] },
                         { md_number_add (t.below[1], t.below[2]), t.below[3] } };
  return plainly (
      (Node){ written, u.x->leaves + v.x->leaves, TENSOR, .x = u.x, .y = v.x, .tensor = t });
}

static Homography plan (MdExpr written);

/* The n of 1/n, if that is what u is. */
static MdExpr
unit_denominator (MdExpr written)
{
  MdExpr u = md_canonical (written);

  return md_is_number (u) && md_number_numerator (u) == MD_ONE ? md_number_denominator (u) : NULL;
}

static Homography
by_formula (MdExpr written, MdTermFormula formula, MdExpr parameter)
{
  return plainly ((Node){ written, parameter != NULL ? 1 : MOST_LEAVES + 1,
                          parameter != NULL ? FORMULA : ENCLOSED, formula, parameter });
}

static Homography
plan_root (MdExpr written)
{
  Homography radicand = plan (md_arg (written, 0));
  MdExpr value = md_canonical (md_arg (written, 0));

  if (md_head (value) == &md_e_function)
    return by_formula (written, md_term_of_exp, MD_TWO);
  if (!md_is_positive (value))
    return by_formula (written, NULL, NULL);
  if (radicand.x == NULL)
    return plainly ((Node){ written, 1, SURD });
  return plainly ((Node){ written, radicand.x->leaves + 1, ROOT, .radicand = radicand });
}

static Homography
plan_power (MdExpr written)
{
  MdExpr base = md_arg (written, 0);
  MdExpr exponent = md_canonical (md_arg (written, 1));

  if (!md_is_small (exponent) || md_small_value (exponent) < 1
      || md_small_value (exponent) > HIGHEST_POWER)
    return by_formula (written, md_term_of_exp,
                       md_head (base) == &md_e_function ? unit_denominator (exponent) : NULL);

  Homography factor = plan (base);
  Homography power = factor;
  for (long k = 2; k <= md_small_value (exponent); k++)
    power
        = combine (false, power, factor, md_raw (&md_power_function, MD_ARGS (base, MD_SMALL (k))));
  return power;
}

static Homography
plan_function (MdExpr written)
{
  const MdFunction *head = md_head (written);
  bool is_circular = head == &md_tan_function || head == &md_cot_function;
  MdTermFormula formula = is_circular ? md_term_of_tan : md_term_of_tanh;

  if (head == &md_e_function)
    return by_formula (written, md_term_of_exp, MD_ONE);
  if (head == &md_phi_function)
    return plainly ((Node){ written, 1, SURD });
  if (head == &md_cf_stream_function)
    return by_formula (written, md_term_of_form, md_canonical (written));
  if (head == &md_tan_function || head == &md_tanh_function)
    return by_formula (written, formula, unit_denominator (md_arg (written, 0)));
  if (head == &md_cot_function || head == &md_coth_function)
    return reciprocal (plan_function (
        md_raw (is_circular ? &md_tan_function : &md_tanh_function, md_args (written))));
  return by_formula (written, NULL, NULL);
}

static Homography
plan (MdExpr written)
{
  const MdFunction *head = md_head (written);
  MdArgs args = md_args (written);

  md_poll ();
  if (md_is_number (written) || head == &md_decimal_function)
    return rational (md_canonical (written));
  if (head == &md_negate_function)
    return combine (false, rational (MD_MINUS_ONE), plan (args.items[0]), written);
  if (head == &md_divide_function)
    return combine (false, plan (args.items[0]), reciprocal (plan (args.items[1])), written);
  if (head == &md_sqrt_function)
    return plan_root (written);
  if (head == &md_power_function)
    return plan_power (written);
  if (head != &md_add_function && head != &md_multiply_function)
    return plan_function (written);

  Homography whole = plan (args.items[0]);
  for (size_t i = 1; i < args.count; i++)
    whole = combine (head == &md_add_function, whole, plan (args.items[i]),
                     md_raw (head, (MdArgs){ i + 1, args.items }));
  return whole;
}

static bool
is_plain (Homography u)
{
  return u.above[0] == MD_ONE && u.above[1] == MD_ZERO && u.below[0] == MD_ZERO
         && u.below[1] == MD_ONE;
}

static MdStream *stream_of (Homography u);

static MdStream *
stream_of_node (const Node *node)
{
  switch (node->kind)
    {
    case SURD:
      {
        MdStream *surd = md_periodic_stream (md_canonical (node->written));

        return surd != NULL ? surd : md_ball_stream (md_canonical (node->written), NULL);
      }
    case FORMULA:
      return md_formula_stream (node->formula, node->parameter);
    case ROOT:
      return md_root_stream (stream_of (node->radicand));
    case TENSOR:
      return stream_of (plainly (*node));
    default:
      return md_stream_for (md_canonical (node->written));
    }
}

/* A homography of a tensor is another tensor. */
static MdGosper *
gosper_of (Homography u)
{
  MdTensor inner = { { MD_ONE, MD_ZERO, MD_ZERO, MD_ZERO }, { MD_ZERO, MD_ZERO, MD_ONE, MD_ZERO } };
  bool is_tensor = u.x->kind == TENSOR;
  MdTensor tensor;

  if (is_tensor)
    inner = u.x->tensor;
  for (size_t i = 0; i < MD_ENTRIES; i++)
    {
      tensor.above[i] = cross (u.above[0], inner.above[i], u.above[1], inner.below[i]);
      tensor.below[i] = cross (u.below[0], inner.above[i], u.below[1], inner.below[i]);
    }

  MdStream *x = stream_of_node (is_tensor ? u.x->x : u.x);
  return md_gosper_new (&tensor, x, is_tensor ? stream_of_node (u.x->y) : NULL);
}

static MdStream *
stream_of (Homography u)
{
  return is_plain (u) && u.x->kind != TENSOR ? stream_of_node (u.x) : &gosper_of (u)->stream;
}

MdGosper *
md_gosper_for (MdExpr written, MdExpr *x, MdExpr *y)
{
  Homography u = md_size (written) <= LARGEST_PLANNED ? plan (written) : rational (MD_ZERO);

  if (u.x == NULL || (is_plain (u) && u.x->kind != TENSOR))
    return NULL;
  *x = u.x->kind == TENSOR ? u.x->x->written : u.x->written;
  *y = u.x->kind == TENSOR ? u.x->y->written : NULL;
  return gosper_of (u);
}

MdStream *
md_periodic_stream (MdExpr u)
{
  MdStream *stream = NULL;
  qqbar_t value;
  fmpq_t q;

  if (md_is_number (u))
    return md_rational_stream (md_fmpq (u));
  qqbar_init (value);
  fmpq_init (q);
  if (md_to_qqbar (value, u) && qqbar_is_real (value) && qqbar_degree (value) <= 2)
    {
      if (qqbar_is_rational (value))
        qqbar_get_fmpq (q, value);
      stream = qqbar_is_rational (value) ? md_rational_stream (q) : md_surd_stream (value);
    }
  fmpq_clear (q);
  qqbar_clear (value);
  return stream;
}

static void
require_real_constant (MdExpr u)
{
  if (md_has (u, MD_HAS_INFINITY) && md_is_constant (u) && !md_is_numeric (u))
    md_fail (MD_ERROR, _ ("Only a finite number has a continued fraction"));
  if (!md_is_scalar (u) || !md_is_numeric (u))
    md_fail (MD_ERROR, _ ("Only a real number with no variables has a continued fraction"));

  MdTruth is_real = md_has_signs (u, MD_REAL);
  if (is_real == MD_NO)
    md_fail (MD_ERROR, _ ("Only a real number has a continued fraction, and this one is complex"));
  if (is_real == MD_UNKNOWN)
    md_fail (MD_UNABLE, _ ("This number could not be proved real"));
  if (md_is_zero (md_denominator (u)) == MD_YES)
    md_fail (MD_ERROR, _ ("This number is undefined, since it divides by 0"));
}

MdStream *
md_stream_for (MdExpr u)
{
  require_real_constant (u);

  MdStream *periodic = md_periodic_stream (u);
  if (periodic != NULL)
    return periodic;

  Homography whole = md_size (u) <= LARGEST_PLANNED ? plan (md_present (u)) : rational (MD_ZERO);
  if (whole.x == NULL || whole.x->leaves > MOST_LEAVES)
    return md_ball_stream (u, NULL);
  return is_plain (whole) && whole.x->kind == FORMULA ? stream_of (whole)
                                                      : md_ball_stream (u, stream_of (whole));
}
