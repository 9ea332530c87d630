/* Running a program at a complex point. */
#include "evaluate/internal.h"

#include <complex.h>
#include <string.h>

typedef complex double Value;
typedef const Value *Context;

/* clang-format off */
#define FUNCTIONS(F) \
  F (sqrt, csqrt (z)) \
  F (exp, cexp (z)) \
  F (ln, clog (z)) \
  F (log, clog (z)) \
  F (sin, csin (z)) \
  F (cos, ccos (z)) \
  F (tan, ctan (z)) \
  F (cot, 1 / ctan (z)) \
  F (sec, 1 / ccos (z)) \
  F (csc, 1 / csin (z)) \
  F (asin, casin (z)) \
  F (acos, cacos (z)) \
  F (atan, catan (z)) \
  F (sinh, csinh (z)) \
  F (cosh, ccosh (z)) \
  F (tanh, ctanh (z)) \
  F (abs, cabs (z)) \
  F (arg, carg (z)) \
  F (re, creal (z)) \
  F (im, cimag (z)) \
  F (conj, conj (z))
/* clang-format on */

#define DEFINE(name, formula)                                                                      \
  static Value name##_at (Value z) { return formula; }
#define FIND(function, formula)                                                                    \
  if (strcmp (name, #function) == 0)                                                               \
    return function##_at;

FUNCTIONS (DEFINE)

Value (*md_find_complex_function (const char *name)) (Value z)
{
  FUNCTIONS (FIND)
  return NULL;
}

static inline void
copy (Value *to, const Value *from)
{
  *to = *from;
}

static inline void
load (Value *to, const MdInstruction *instruction, Context point)
{
  if (instruction->opcode == MD_OP_VARIABLE)
    *to = point[instruction->index];
  else
    *to = isnan (instruction->value) && instruction->name != NULL ? (Value)I : instruction->value;
}

static inline int
decide (const Value *test)
{
  return isnan (creal (*test)) ? -1 : *test != 0;
}

static Value
whole_power (Value z, int n)
{
  Value half = n > 1 ? whole_power (z, n / 2) : 1;

  return n < 0 ? 1 / whole_power (z, -n) : half * half * (n % 2 == 1 ? z : 1);
}

static Value
apply (const MdInstruction *instruction, const MdRoutines *routines, Value x, Value y)
{
  double real = routines->real != NULL && cimag (x) == 0 && cimag (y) == 0
                    ? routines->real->at (creal (x), creal (y))
                    : NAN;

  if (!isnan (real))
    return real;
  return routines->complex_at != NULL ? routines->complex_at (x)
                                      : md_special_at (instruction, x, y);
}

static inline void
operate (Value *args, const MdInstruction *instruction, const MdRoutines *routines,
         G_GNUC_UNUSED Context point)
{
  /* Adding 0 turns -0 into 0, which keeps a real number on the principal side of a cut. */
  Value x = __builtin_complex (creal (args[0]), cimag (args[0]) + 0.0);
  Value y = args[instruction->arity - 1];

  switch (instruction->opcode)
    {
    case MD_OP_NEGATE:
      args[0] = -x;
      break;
    case MD_OP_INTEGER_POWER:
      args[0] = whole_power (x, instruction->index);
      break;
    case MD_OP_ADD:
      args[0] = x + y;
      break;
    case MD_OP_MULTIPLY:
      args[0] = x * y;
      break;
    case MD_OP_DIVIDE:
      args[0] = y != 0 ? x / y : NAN;
      break;
    case MD_OP_POWER:
      args[0] = cpow (x, y);
      break;
    case MD_OP_SELECT:
      args[0] = decide (args) < 0 ? x : args[2 - decide (args)];
      break;
    default:
      args[0] = apply (instruction, routines, x, y);
    }
}

static inline void
give_up (Value *result, G_GNUC_UNUSED const Value *test)
{
  *result = NAN;
}

#include "evaluate/machine.h"

Value
md_evaluate_complex (const MdEvaluator *evaluator, const Value *point)
{
  Value *stack = g_newa (Value, evaluator->capacity);

  run (evaluator, stack, point);
  return stack[0];
}
