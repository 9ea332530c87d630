/* The special functions, which have no form in doubles, through the engine's enclosures. */
#include "evaluate/special.h"

#include <string.h>

#define SPECIAL_PRECISION 64
#define SPECIAL_ACCURACY 44 /* bits */

static void
enclose_ceiling (acb_t value, const acb_t z, slong precision)
{
  acb_indeterminate (value);
  if (acb_is_real (z))
    {
      arb_ceil (acb_realref (value), acb_realref (z), precision);
      arb_zero (acb_imagref (value));
    }
}

/* x - m floor(x/m), where m is 1 if it is left out. */
static void
enclose_remainder (acb_ptr value, acb_srcptr args, int count, slong precision)
{
  arb_ptr rest = acb_realref (value);

  acb_set (value, args);
  if (count == 2)
    acb_div (value, value, args + 1, precision);
  if (!acb_is_real (value))
    acb_indeterminate (value);
  arb_floor (rest, rest, precision);
  if (count == 2)
    arb_mul (rest, rest, acb_realref (args + 1), precision);
  arb_sub (rest, acb_realref (args), rest, precision);
}

bool
md_enclose_function (const MdInstruction *instruction, acb_ptr value, acb_srcptr args,
                     slong precision)
{
  static const struct
  {
    const char *name;
    void (*enclose) (acb_t value, const acb_t z, slong precision);
    bool is_of_reciprocal;
  } functions[] = {
    { "exp", acb_exp },           { "sqrt", acb_sqrt },         { "log", acb_log },
    { "tan", acb_tan },           { "cot", acb_cot },           { "sec", acb_sec },
    { "csc", acb_csc },           { "tanh", acb_tanh },         { "coth", acb_coth },
    { "sech", acb_sech },         { "csch", acb_csch },         { "ceiling", enclose_ceiling },
    { "acot", acb_atan, true },   { "asec", acb_acos, true },   { "acsc", acb_asin, true },
    { "acoth", acb_atanh, true }, { "asech", acb_acosh, true }, { "acsch", acb_asinh, true },
  };

  if (md_instruction_enclose (instruction, value, args, precision))
    return true;
  if (strcmp (instruction->name, "mod") == 0)
    {
      enclose_remainder (value, args, instruction->arity, precision);
      return true;
    }
  for (size_t i = 0; i < G_N_ELEMENTS (functions); i++)
    if (strcmp (functions[i].name, instruction->name) == 0)
      {
        acb_t other;

        acb_init (other);
        if (functions[i].is_of_reciprocal)
          acb_inv (other, args, precision);
        functions[i].enclose (value, functions[i].is_of_reciprocal ? other : args, precision);
        /* Only log has a second argument, its base. */
        if (instruction->arity == 2)
          {
            acb_log (other, args + 1, precision);
            acb_div (value, value, other, precision);
          }
        acb_clear (other);
        return true;
      }
  return false;
}

void
md_ball_set_interval (acb_ptr ball, MdInterval x)
{
  arb_t end;

  acb_set_d (ball, x.low);
  if (x.low == x.high)
    return;
  arb_init (end);
  arb_set_d (end, x.high);
  arb_union (acb_realref (ball), acb_realref (ball), end, MD_FIRST_PRECISION);
  arb_clear (end);
}

MdInterval
md_ball_interval (acb_srcptr ball)
{
  MdInterval x = { .flaws = acb_is_real (ball) ? 0 : MD_PARTIAL };
  arf_t end;

  if (!acb_is_finite (ball))
    return MD_ANYTHING;
  if (!arb_contains_zero (acb_imagref (ball)))
    return MD_NOWHERE;
  arf_init (end);
  arb_get_lbound_arf (end, acb_realref (ball), SPECIAL_PRECISION);
  x.low = arf_get_d (end, ARF_RND_FLOOR);
  arb_get_ubound_arf (end, acb_realref (ball), SPECIAL_PRECISION);
  x.high = arf_get_d (end, ARF_RND_CEIL);
  arf_clear (end);
  return x;
}

bool
md_special_exists (const MdInstruction *instruction)
{
  acb_ptr balls = _acb_vec_init (3);
  bool exists = md_enclose_function (instruction, balls + 2, balls, SPECIAL_PRECISION);

  _acb_vec_clear (balls, 3);
  return exists;
}

/* balls[2] becomes the function of the first two. */
static void
enclose_accurately (const MdInstruction *instruction, acb_ptr balls)
{
  acb_indeterminate (balls + 2);
  for (slong precision = SPECIAL_PRECISION;
       precision <= MD_LAST_PRECISION / 2 && acb_is_finite (balls) && acb_is_finite (balls + 1);
       precision *= 4)
    if (!md_enclose_function (instruction, balls + 2, balls, precision)
        || acb_rel_accuracy_bits (balls + 2) >= SPECIAL_ACCURACY)
      break;
}

_Complex double
md_special_at (const MdInstruction *instruction, _Complex double x, _Complex double y)
{
  acb_ptr balls = _acb_vec_init (3);
  _Complex double value = NAN;

  acb_set_d_d (balls, __real__ x, __imag__ x);
  acb_set_d_d (balls + 1, __real__ y, __imag__ y);
  enclose_accurately (instruction, balls);
  if (acb_is_finite (balls + 2))
    value = __builtin_complex (arf_get_d (arb_midref (acb_realref (balls + 2)), ARF_RND_NEAR),
                               arf_get_d (arb_midref (acb_imagref (balls + 2)), ARF_RND_NEAR));
  _acb_vec_clear (balls, 3);
  return value;
}

static MdInterval
enclose_special (const MdInstruction *instruction, MdInterval x, MdInterval y)
{
  acb_ptr balls = _acb_vec_init (3);

  md_ball_set_interval (balls, x);
  md_ball_set_interval (balls + 1, y);
  if (x.low == x.high && y.low == y.high)
    enclose_accurately (instruction, balls);
  else if (!acb_is_finite (balls) || !acb_is_finite (balls + 1)
           || !md_enclose_function (instruction, balls + 2, balls, SPECIAL_PRECISION))
    acb_indeterminate (balls + 2);

  MdInterval value = md_ball_interval (balls + 2);
  _acb_vec_clear (balls, 3);
  return value;
}

/* Arb's enclosures over wide balls are loose or infinite, so what is known of a function's shape in
 * its last argument is used first: where it is monotonic, or that its slope is at most 1. */
MdInterval
md_special_over (const MdInstruction *instruction, MdInterval x, MdInterval y)
{
  static const struct
  {
    const char *name;
    double low, high;
    bool is_monotonic;
  } shapes[] = {
    { "erfi", -INFINITY, INFINITY, true },
    { "ei", -INFINITY, 0, true },
    { "ei", 0, INFINITY, true },
    { "li", 0, 1, true },
    { "li", 1, INFINITY, true },
    { "lambert_w", -0.36787944117144, INFINITY, true },
    { "zeta", -2, 1, true },
    { "zeta", 1, INFINITY, true },
    { "ci", 0, 1, true },
    { "ci", 1, INFINITY },
    { "si", -INFINITY, INFINITY },
    { "fresnel_s", -INFINITY, INFINITY },
    { "fresnel_c", -INFINITY, INFINITY },
    { "bessel_j", -INFINITY, INFINITY },
  };
  bool is_unary = instruction->arity == 1;
  bool has_shape = is_unary
                   || (x.low == x.high && x.low == floor (x.low)
                       && strcmp (instruction->name, "bessel_j") == 0);

  for (size_t i = 0; i < G_N_ELEMENTS (shapes) && has_shape && y.low < y.high; i++)
    if (strcmp (shapes[i].name, instruction->name) == 0 && y.low > shapes[i].low
        && y.high < shapes[i].high)
      {
        MdInterval low = md_interval (y.low, y.low);
        MdInterval high = md_interval (y.high, y.high);
        MdInterval ends
            = md_interval_hull (enclose_special (instruction, is_unary ? low : x, low),
                                enclose_special (instruction, is_unary ? high : x, high));
        double reach = shapes[i].is_monotonic ? 0 : (y.high - y.low) / 2;

        return md_interval_add (ends, md_interval_between (-reach, reach));
      }
  return enclose_special (instruction, x, y);
}
