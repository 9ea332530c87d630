/* Making evaluators, and running them at a point. */
#include "evaluate/internal.h"

#include <complex.h>
#include <glib/gi18n-lib.h>

#define RECURSIVE_STACK 2048 /* values */
#define LARGEST_STACK 4096
#define FUNCTION_COST 6
#define SPECIAL_COST 1500
#define JUMPS_FACTOR 20
#define COMPLEX_FACTOR 5 /* as its intervals are balls */

typedef double Value;
typedef const double *Context;

void
md_evaluator_free (MdEvaluator *evaluator)
{
  g_free (evaluator->program);
  g_free (evaluator->routines);
  g_free (evaluator);
}

MdEvaluator *
md_evaluator_for (MdProgram *program, GError **error)
{
  g_autoptr (MdEvaluator) evaluator
      = g_memdup2 (&(MdEvaluator){ .program = program }, sizeof *evaluator);

  if (program == NULL)
    return NULL;
  evaluator->capacity = program->stack_size + (program->calls ? RECURSIVE_STACK : 1);
  if (evaluator->capacity > LARGEST_STACK)
    {
      g_set_error_literal (error, MD_PROGRAM_ERROR, 0, _ ("The expression is too large to plot"));
      return NULL;
    }
  evaluator->routines = g_new0 (MdRoutines, program->count);
  for (size_t i = 0; i < program->count; i++)
    {
      const MdInstruction *instruction = &program->instructions[i];
      MdRoutines *routines = &evaluator->routines[i];

      evaluator->cost++;
      evaluator->complex_cost += 2;
      if (instruction->name == NULL || instruction->arity == 0)
        continue;
      routines->real = md_real_function (instruction->name, instruction->arity);
      if (instruction->arity == 1)
        {
          routines->kernel = md_find_kernel (instruction->name);
          routines->complex_at = md_find_complex_function (instruction->name);
        }
      if (routines->real == NULL && !md_special_exists (instruction))
        {
          g_set_error (error, MD_PROGRAM_ERROR, 0, _ ("“%s” cannot be plotted"), instruction->name);
          return NULL;
        }
      evaluator->cost += routines->real != NULL ? FUNCTION_COST : SPECIAL_COST;
      evaluator->complex_cost += routines->complex_at != NULL ? 2 * FUNCTION_COST : SPECIAL_COST;
    }
  evaluator->complex_cost *= program->jumps ? JUMPS_FACTOR : 1;
  evaluator->cost *= program->jumps ? JUMPS_FACTOR : 1;
  if (program->is_complex)
    evaluator->cost = MAX (COMPLEX_FACTOR * evaluator->cost, evaluator->complex_cost);
  return g_steal_pointer (&evaluator);
}

MdEvaluator *
md_evaluator_new (const MdToken *token, const char *const *variables, GError **error)
{
  return md_evaluator_for (md_program_compile (token, variables, error), error);
}

void
md_evaluator_fix (MdEvaluator *evaluator, int variable, double value)
{
  for (size_t i = 0; i < evaluator->program->count; i++)
    {
      MdInstruction *instruction = &evaluator->program->instructions[i];

      if (instruction->opcode == MD_OP_VARIABLE && instruction->index == variable)
        *instruction = (MdInstruction){ MD_OP_CONSTANT, .value = value, .exact = true };
    }
}

double
md_evaluator_cost (const MdEvaluator *evaluator)
{
  return evaluator->cost;
}

double
md_evaluator_complex_cost (const MdEvaluator *evaluator)
{
  return evaluator->complex_cost;
}

static double
real_part (complex double z)
{
  return fabs (cimag (z)) <= 1e-12 * fabs (creal (z)) + 1e-14 ? creal (z) : NAN;
}

static inline double
operate_at (const MdInstruction *instruction, const MdRoutines *routines, double x, double y)
{
  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      return -x;
    case MD_OP_INTEGER_POWER:
      return instruction->index > 0 ? md_whole_power (x, instruction->index)
             : isnan (x) || (x == 0 && instruction->index < 0) ? NAN
                                                               : pow (x, instruction->index);
    case MD_OP_ADD:
      return x + y;
    case MD_OP_MULTIPLY:
      return x * y;
    case MD_OP_DIVIDE:
      return y != 0 ? x / y : NAN;
    case MD_OP_POWER:
      return isnan (x) || isnan (y) ? NAN : pow (x, y);
    default:
      return routines->real != NULL ? routines->real->at (x, y)
                                    : real_part (md_special_at (instruction, x, y));
    }
}

double
md_operate_at (const MdInstruction *instruction, const MdRoutines *routines, double x, double y)
{
  return operate_at (instruction, routines, x, y);
}

static inline void
copy (Value *to, const Value *from)
{
  *to = *from;
}

static inline void
load (Value *to, const MdInstruction *instruction, Context point)
{
  *to = instruction->opcode == MD_OP_CONSTANT ? instruction->value : point[instruction->index];
}

static inline int
decide (const Value *test)
{
  return isnan (*test) ? -1 : *test != 0;
}

static inline void
operate (Value *args, const MdInstruction *instruction, const MdRoutines *routines,
         G_GNUC_UNUSED Context point)
{
  if (instruction->opcode != MD_OP_SELECT)
    args[0] = operate_at (instruction, routines, args[0], args[instruction->arity - 1]);
  else if (decide (args) >= 0)
    args[0] = args[2 - decide (args)];
}

static inline void
give_up (Value *result, G_GNUC_UNUSED const Value *test)
{
  *result = NAN;
}

#include "evaluate/machine.h"

static double
evaluate_through_complex (const MdEvaluator *evaluator, const double *point)
{
  complex double z[MD_MOST_COORDINATES + 1] = { 0 };

  for (size_t i = 0; i < evaluator->program->count; i++)
    {
      const MdInstruction *instruction = &evaluator->program->instructions[i];

      if (instruction->opcode == MD_OP_VARIABLE && instruction->index > MD_MOST_COORDINATES)
        return NAN;
      if (instruction->opcode == MD_OP_VARIABLE)
        z[instruction->index] = point[instruction->index];
    }
  return real_part (md_evaluate_complex (evaluator, z));
}

double
md_evaluate_at (const MdEvaluator *evaluator, const double *point)
{
  Value *stack = g_newa (Value, evaluator->capacity);

  if (evaluator->program->is_complex)
    return evaluate_through_complex (evaluator, point);
  run (evaluator, stack, point);
  return stack[0];
}
