/* The reverse Polish evaluator, over points and over intervals. */
#include "evaluator.h"

#include "real.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct MdEvaluator
{
  MdProgram *program;
  const MdRealFunction **functions; /* for each instruction that calls one */
};

void
md_evaluator_free (MdEvaluator *evaluator)
{
  g_free (evaluator->program);
  g_free (evaluator->functions);
  g_free (evaluator);
}

MdEvaluator *
md_evaluator_new (const MdToken *token, const char *const *variables, GError **error)
{
  g_autoptr (MdEvaluator) evaluator = g_new0 (MdEvaluator, 1);
  const MdProgram *program = evaluator->program = md_program_compile (token, variables, error);

  if (program == NULL)
    return NULL;
  evaluator->functions = g_new0 (const MdRealFunction *, program->count);
  for (size_t i = 0; i < program->count; i++)
    {
      const MdInstruction *instruction = &program->instructions[i];

      if (instruction->name == NULL)
        continue;
      evaluator->functions[i]
          = md_real_function (instruction->name, instruction->opcode == MD_OP_FUNCTION ? 1 : 2);
      if (evaluator->functions[i] == NULL)
        {
          g_set_error (error, MD_PROGRAM_ERROR, 0, _ ("“%s” cannot be plotted"), instruction->name);
          return NULL;
        }
    }
  return g_steal_pointer (&evaluator);
}

static double
operate_at (const MdInstruction *instruction, const MdRealFunction *function, double x, double y)
{
  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      return -x;
    case MD_OP_INTEGER_POWER:
      return isnan (x) ? x : pow (x, instruction->index);
    case MD_OP_ADD:
      return x + y;
    case MD_OP_MULTIPLY:
      return x * y;
    case MD_OP_DIVIDE:
      return y != 0 ? x / y : NAN;
    case MD_OP_POWER:
      return isnan (x) || isnan (y) ? NAN : pow (x, y);
    default:
      return function->at (x, y);
    }
}

static MdInterval
operate_over (const MdInstruction *instruction, const MdRealFunction *function, MdInterval x,
              MdInterval y)
{
  if (md_interval_is_empty (x) || md_interval_is_empty (y))
    return MD_NOWHERE;
  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      return md_interval_negate (x);
    case MD_OP_INTEGER_POWER:
      return md_interval_integer_power (x, instruction->index);
    case MD_OP_ADD:
      return md_interval_add (x, y);
    case MD_OP_MULTIPLY:
      return md_interval_multiply (x, y);
    case MD_OP_DIVIDE:
      return md_interval_divide (x, y);
    case MD_OP_POWER:
      return md_interval_power (x, y);
    default:
      return function->over (x, y);
    }
}

double
md_evaluate_at (const MdEvaluator *evaluator, const double *point)
{
  const MdProgram *program = evaluator->program;
  double *stack = g_newa0 (double, program->stack_size + 1);
  size_t top = 0;

  for (size_t i = 0; i < program->count; i++)
    {
      const MdInstruction *instruction = &program->instructions[i];
      double right = stack[top];

      if (instruction->opcode <= MD_OP_VARIABLE)
        stack[++top] = instruction->opcode == MD_OP_CONSTANT ? instruction->value
                                                             : point[instruction->index];
      else
        {
          top -= instruction->opcode >= MD_OP_ADD;
          stack[top] = operate_at (instruction, evaluator->functions[i], stack[top], right);
        }
    }
  return stack[1];
}

static MdInterval
constant_of (const MdInstruction *instruction)
{
  double value = instruction->value;

  return instruction->exact || isnan (value) ? md_interval (value, value)
                                             : md_interval_between (value, value, true);
}

MdInterval
md_evaluate_over (const MdEvaluator *evaluator, const MdInterval *box)
{
  const MdProgram *program = evaluator->program;
  MdInterval *stack = g_newa0 (MdInterval, program->stack_size + 1);
  size_t top = 0;

  for (size_t i = 0; i < program->count; i++)
    {
      const MdInstruction *instruction = &program->instructions[i];
      MdInterval right = stack[top];

      if (instruction->opcode <= MD_OP_VARIABLE)
        stack[++top] = instruction->opcode == MD_OP_CONSTANT ? constant_of (instruction)
                                                             : box[instruction->index];
      else
        {
          top -= instruction->opcode >= MD_OP_ADD;
          stack[top] = operate_over (instruction, evaluator->functions[i], stack[top], right);
        }
    }
  return stack[1];
}
