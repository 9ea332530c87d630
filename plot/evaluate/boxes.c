/* Running a program over a box of intervals. */
#include "evaluate/internal.h"

typedef MdInterval Value;

typedef struct
{
  const MdInterval *box;
  MdBranches *branches;
} Context;

MdInterval
md_operate_over (const MdInstruction *instruction, const MdRoutines *routines, MdInterval x,
                 MdInterval y, MdBranches *branches)
{
  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      return md_interval_negate (x);
    case MD_OP_INTEGER_POWER:
      return md_interval_integer_power (x, instruction->index, branches);
    case MD_OP_ADD:
      return md_interval_add (x, y);
    case MD_OP_MULTIPLY:
      return md_interval_multiply (x, y);
    case MD_OP_DIVIDE:
      return md_interval_divide (x, y, branches);
    case MD_OP_POWER:
      return md_interval_power (x, y, branches);
    default:
      if (md_interval_is_empty (x) || md_interval_is_empty (y))
        return MD_NOWHERE;
      return md_flawed (routines->real != NULL ? routines->real->over (x, y, branches)
                                               : md_special_over (instruction, x, y),
                        x.flaws | y.flaws);
    }
}

static inline void
copy (Value *to, const Value *from)
{
  *to = *from;
}

static inline void
load (Value *to, const MdInstruction *instruction, Context context)
{
  double value = instruction->value;

  if (instruction->opcode == MD_OP_VARIABLE)
    *to = context.box[instruction->index];
  else
    *to = isnan (value)        ? MD_NOWHERE
          : instruction->exact ? md_interval (value, value)
                               : md_interval_between (value, value);
}

/* A test may be undefined in part, or be one side of a jump, and then a jump cannot follow it. */
static inline int
decide (const Value *test)
{
  return test->flaws != 0 ? -1 : test->low > 0.5 ? 1 : test->high < 0.5 ? 0 : -1;
}

static inline void
operate (Value *args, const MdInstruction *instruction, const MdRoutines *routines, Context context)
{
  if (instruction->opcode != MD_OP_SELECT)
    args[0] = md_operate_over (instruction, routines, args[0], args[instruction->arity - 1],
                               context.branches);
  else if (!md_interval_is_empty (args[0]))
    args[0] = md_flawed (
        md_interval_hull (args[args[0].high > 0.5 ? 1 : 2], args[args[0].low > 0.5 ? 1 : 2]),
        args[0].flaws);
}

static inline void
give_up (Value *result, const Value *test)
{
  *result = test == NULL || md_interval_is_empty (*test) ? MD_NOWHERE : MD_ANYTHING;
}

#include "evaluate/machine.h"

static MdInterval
evaluate (const MdEvaluator *evaluator, const MdInterval *box, MdBranches *branches)
{
  Value *stack = g_newa (Value, evaluator->capacity);

  if (evaluator->program->is_complex)
    return md_evaluate_precisely (evaluator, NULL, box, 0, INFINITY);
  run (evaluator, stack, (Context){ box, branches });
  return stack[0];
}

MdInterval
md_evaluate_over (const MdEvaluator *evaluator, const MdInterval *box)
{
  return evaluate (evaluator, box, NULL);
}

bool
md_may_reach (const MdEvaluator *evaluator, const MdInterval *box, double low, double high)
{
  unsigned most = 0;

  for (unsigned choice = 0; choice < 1U << most; choice++)
    {
      MdBranches branches = { choice, 0 };
      MdInterval value = evaluate (evaluator, box, &branches);

      if (value.low <= high && value.high >= low)
        return true;
      most = MAX (most, branches.taken);
    }
  return false;
}
