/* Part of mediant.h, which is the header to include. */
#pragma once

/* Programs: an expression in reverse Polish, for evaluation over the reals. */

typedef enum
{
  MD_OP_CONSTANT,
  MD_OP_VARIABLE,
  MD_OP_NEGATE,
  MD_OP_FUNCTION,
  MD_OP_INTEGER_POWER,
  MD_OP_ADD,
  MD_OP_MULTIPLY,
  MD_OP_DIVIDE,
  MD_OP_POWER,
  MD_OP_BINARY_FUNCTION,
} MdOpcode;

typedef struct
{
  MdOpcode opcode;
  int index;        /* of the variable, or the integer exponent */
  double value;     /* the nearest double to the constant */
  bool exact;       /* whether that is the constant itself */
  const char *name; /* of the built-in function; static */
} MdInstruction;

typedef struct
{
  size_t count;
  size_t stack_size;
  MdInstruction instructions[];
} MdProgram;

#define MD_PROGRAM_ERROR (md_program_error_quark ())
GQuark md_program_error_quark (void);

/* Compiles part of the result of MD_TASK_RESOLVE. Free with g_free. */
MdProgram *md_program_compile (const MdToken *token, const char *const *variables, GError **error);
