/* Running a program in Arb's ball arithmetic, where doubles run out. */
#include "evaluate/special.h"

#include <float.h>
#include <string.h>

typedef struct
{
  acb_struct ball[1];
  unsigned flaws;
  bool is_empty;
} Value;

typedef struct
{
  const double *origin;
  const MdInterval *box;
  slong precision;
  bool is_complex;
} Context;

static inline void
copy (Value *to, const Value *from)
{
  acb_set (to->ball, from->ball);
  to->flaws = from->flaws;
  to->is_empty = from->is_empty;
}

static void
load (Value *to, const MdInstruction *instruction, Context context)
{
  to->flaws = 0;
  to->is_empty = instruction->exact && isnan (instruction->value);
  acb_set_d (to->ball, instruction->value);
  if (instruction->opcode == MD_OP_VARIABLE)
    {
      arb_t origin;

      md_ball_set_interval (to->ball, context.box[instruction->index]);
      arb_init (origin);
      arb_set_d (origin, context.origin != NULL ? context.origin[instruction->index] : 0);
      acb_add_arb (to->ball, to->ball, origin, MD_LAST_PRECISION);
      arb_clear (origin);
    }
  else if (!instruction->exact && instruction->digits != NULL)
    arb_set_str (acb_realref (to->ball), instruction->digits, context.precision);
  else if (!instruction->exact
           && !md_instruction_enclose (instruction, to->ball, NULL, context.precision))
    acb_onei (to->ball);
}

static int
decide (const Value *test)
{
  return test->is_empty                   ? -1
         : acb_is_zero (test->ball)       ? 0
         : acb_contains_zero (test->ball) ? -1
                                          : 1;
}

static void
give_up (Value *result, const Value *test)
{
  result->is_empty = test == NULL || test->is_empty;
  acb_indeterminate (result->ball);
}

/* mod and gcd of whole numbers that doubles cannot hold. */
static bool
apply_to_integers (acb_ptr x, acb_srcptr y, const char *name)
{
  bool is_mod = strcmp (name, "mod") == 0;
  fmpz_t a, b;

  if ((!is_mod && strcmp (name, "gcd") != 0) || !acb_is_int (x) || !acb_is_int (y)
      || acb_is_zero (y) || arf_cmpabs_2exp_si (arb_midref (acb_realref (x)), MD_LAST_PRECISION) > 0
      || arf_cmpabs_2exp_si (arb_midref (acb_realref (y)), MD_LAST_PRECISION) > 0)
    return false;
  fmpz_init (a);
  fmpz_init (b);
  acb_get_unique_fmpz (a, x);
  acb_get_unique_fmpz (b, y);
  (is_mod ? fmpz_fdiv_r : fmpz_gcd) (a, a, b);
  acb_set_fmpz (x, a);
  fmpz_clear (a);
  fmpz_clear (b);
  return true;
}

/* What jumps, and what Arb cannot do, is judged by intervals of doubles. */
static void
apply (Value *x, const Value *y, const MdInstruction *instruction, const MdRoutines *routines,
       slong precision)
{
  acb_struct args[] = { *x->ball, *y->ball };
  acb_t value;

  if (instruction->arity == 2 && apply_to_integers (x->ball, y->ball, instruction->name))
    return;
  acb_init (value);

  bool is_enclosed = acb_is_finite (args) && acb_is_finite (args + 1)
                     && md_enclose_function (instruction, value, args, precision)
                     && acb_is_finite (value);
  if (routines->real != NULL && acb_is_real (args) && acb_is_real (args + 1)
      && (!is_enclosed || (routines->real->jumps && !acb_is_exact (value))))
    {
      MdInterval rough = md_operate_over (instruction, routines, md_ball_interval (args),
                                          md_ball_interval (args + 1), NULL);

      x->flaws |= rough.flaws;
      x->is_empty = md_interval_is_empty (rough);
      if (!is_enclosed)
        md_ball_set_interval (value, rough);
    }
  else if (!is_enclosed)
    acb_indeterminate (value);
  acb_swap (x->ball, value);
  acb_clear (value);
}

static void
select_from (Value *args, slong precision)
{
  unsigned flaws = args[0].flaws;
  int truth = decide (args);

  copy (args, &args[truth == 0 || (truth < 0 && args[1].is_empty) ? 2 : 1]);
  args[0].flaws |= flaws | (truth < 0 ? MD_BROKEN | MD_PARTIAL : 0);
  if (truth < 0 && !args[2].is_empty)
    acb_union (args[0].ball, args[0].ball, args[2].ball, precision);
}

static void
operate (Value *args, const MdInstruction *instruction, const MdRoutines *routines, Context context)
{
  acb_ptr x = args[0].ball;
  const Value *y = &args[instruction->arity - 1];

  if (instruction->opcode == MD_OP_SELECT)
    {
      if (!args[0].is_empty)
        select_from (args, context.precision);
      return;
    }
  args[0].flaws |= y->flaws;
  args[0].is_empty |= y->is_empty || (instruction->opcode == MD_OP_DIVIDE && acb_is_zero (y->ball));
  if (args[0].is_empty)
    return;
  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      acb_neg (x, x);
      break;
    case MD_OP_INTEGER_POWER:
      acb_pow_si (x, x, instruction->index, context.precision);
      break;
    case MD_OP_ADD:
      acb_add (x, x, y->ball, context.precision);
      break;
    case MD_OP_MULTIPLY:
      acb_mul (x, x, y->ball, context.precision);
      break;
    case MD_OP_DIVIDE:
      acb_div (x, x, y->ball, context.precision);
      break;
    case MD_OP_POWER:
      acb_pow (x, x, y->ball, context.precision);
      break;
    default:
      apply (args, y, instruction, routines, context.precision);
    }
  if (!acb_is_finite (x))
    args[0].flaws |= MD_PARTIAL | MD_BROKEN;
  if (!context.is_complex && !acb_is_real (x))
    {
      args[0].is_empty |= !arb_contains_zero (acb_imagref (x));
      args[0].flaws |= MD_PARTIAL;
      arb_zero (acb_imagref (x));
    }
}

#include "evaluate/machine.h"

MdInterval
md_evaluate_precisely (const MdEvaluator *evaluator, const double *origin, const MdInterval *box,
                       double shift, double tolerance)
{
  g_autofree Value *stack = g_new0 (Value, evaluator->capacity);
  Value *spare = &stack[evaluator->capacity - 1];
  MdInterval value = MD_ANYTHING;

  for (size_t i = 0; i < evaluator->capacity; i++)
    acb_init (stack[i].ball);
  for (slong precision = MD_FIRST_PRECISION; precision <= MD_LAST_PRECISION; precision *= 4)
    {
      run (evaluator, stack, (Context){ origin, box, precision, evaluator->program->is_complex });
      acb_set_d (spare->ball, shift);
      acb_sub (stack[0].ball, stack[0].ball, spare->ball, precision);
      value = stack[0].is_empty ? MD_NOWHERE
                                : md_flawed (md_ball_interval (stack[0].ball), stack[0].flaws);
      if (!(value.high - value.low > tolerance)
          || value.high - value.low < 4 * DBL_EPSILON * fabs (value.low))
        break;
    }
  for (size_t i = 0; i < evaluator->capacity; i++)
    acb_clear (stack[i].ball);
  return value;
}
