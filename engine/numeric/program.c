/* Compiling the Polish form to reverse Polish for plots (Stoutemyer, section 4.3.6). Nothing is
 * simplified, so a program is undefined exactly where the typed expression is. */
#include "core/function.h"

#include <math.h>

typedef struct
{
  const char *const *variables;
  GArray *instructions;
  size_t height, highest;
  GError **error;
} Compiler;

G_DEFINE_QUARK (md - program - error - quark, md_program_error)

static bool compile (Compiler *compiler, const MdToken *token);

static bool
emit (Compiler *compiler, MdInstruction instruction)
{
  g_array_append_val (compiler->instructions, instruction);
  if (instruction.opcode <= MD_OP_VARIABLE)
    compiler->height++;
  else if (instruction.opcode >= MD_OP_ADD)
    compiler->height--;
  compiler->highest = MAX (compiler->highest, compiler->height);
  return true;
}

static bool
emit_constant (Compiler *compiler, double value, bool exact)
{
  return emit (compiler, (MdInstruction){ MD_OP_CONSTANT, .value = value, .exact = exact });
}

static bool
refuse (const Compiler *compiler, const char *name)
{
  g_set_error (compiler->error, MD_PROGRAM_ERROR, 0,
               _ ("“%s” has no real value that can be plotted"), name);
  return false;
}

/* a, b, op, c, op, ... */
static bool
compile_fold (Compiler *compiler, const MdToken *token, MdInstruction operation)
{
  MD_EACH_OPERAND (operand, i, token)
    if (!compile (compiler, operand) || (i > 0 && !emit (compiler, operation)))
      return false;
  return true;
}

static bool
is_short_integer (const MdToken *token, size_t longest)
{
  return md_token_kind (token) == MD_NUMBER && md_token_length (token) <= longest
         && strspn (md_token_text (token), "0123456789") == md_token_length (token);
}

static bool
compile_power (Compiler *compiler, const MdToken *token)
{
  const MdToken *base = md_token_first (token);
  const MdToken *exponent = md_token_skip (base);
  bool is_negative = md_token_kind (exponent) == MD_NEGATE;
  const MdToken *size = is_negative ? md_token_first (exponent) : exponent;

  if (md_token_kind (base) == MD_BUILTIN && strcmp (md_token_text (base), "e") == 0)
    return compile (compiler, exponent)
           && emit (compiler, (MdInstruction){ MD_OP_FUNCTION, .name = "exp" });
  if (!is_short_integer (size, 9))
    return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_POWER });

  int n = (int)g_ascii_strtoll (md_token_text (size), NULL, 10);
  return compile (compiler, base)
         && emit (compiler, (MdInstruction){ MD_OP_INTEGER_POWER, .index = is_negative ? -n : n });
}

static bool
compile_builtin (Compiler *compiler, const MdToken *token)
{
  static const struct
  {
    const char *name;
    double value;
  } constants[] = {
    { "pi", G_PI },
    { "e", G_E },
    { "phi", 1.6180339887498948482 },
    { "euler_gamma", 0.57721566490153286061 },
    { "catalan", 0.91596559417721901505 },
    { "?", NAN },
  };
  const char *name = md_manual_find (md_token_text (token))->name;
  size_t arity = md_token_arity (token);

  for (size_t i = 0; i < G_N_ELEMENTS (constants); i++)
    if (strcmp (name, constants[i].name) == 0)
      return emit_constant (compiler, constants[i].value, false);
  if (arity == 1)
    return compile (compiler, md_token_first (token))
           && emit (compiler, (MdInstruction){ MD_OP_FUNCTION, .name = name });
  if (arity == 2 || strcmp (name, "min") == 0 || strcmp (name, "max") == 0)
    return compile_fold (compiler, token, (MdInstruction){ MD_OP_BINARY_FUNCTION, .name = name });
  return refuse (compiler, name);
}

static bool
compile_scaled (Compiler *compiler, const MdToken *token, double factor)
{
  return compile (compiler, md_token_first (token)) && emit_constant (compiler, factor, false)
         && emit (compiler, (MdInstruction){ .opcode = MD_OP_MULTIPLY });
}

static bool
compile (Compiler *compiler, const MdToken *token)
{
  const char *text = md_token_text (token);

  switch (md_token_kind (token))
    {
    case MD_NUMBER:
    case MD_DECIMAL:
      return emit_constant (compiler, g_ascii_strtod (text, NULL),
                            is_short_integer (token, DBL_DIG));
    case MD_NAME:
      for (int i = 0; compiler->variables[i] != NULL; i++)
        if (strcmp (text, compiler->variables[i]) == 0)
          return emit (compiler, (MdInstruction){ MD_OP_VARIABLE, .index = i });
      return refuse (compiler, text);
    case MD_BUILTIN:
      return compile_builtin (compiler, token);
    case MD_SUM:
      return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_ADD });
    case MD_DOT:
    case MD_PRODUCT:
      return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_MULTIPLY });
    case MD_QUOTIENT:
      return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_DIVIDE });
    case MD_POWER:
      return compile_power (compiler, token);
    case MD_NEGATE:
      return compile (compiler, md_token_first (token))
             && emit (compiler, (MdInstruction){ .opcode = MD_OP_NEGATE });
    case MD_FACTORIAL:
      return compile (compiler, md_token_first (token))
             && emit (compiler, (MdInstruction){ MD_OP_FUNCTION, .name = "!" });
    case MD_PERCENT:
      return compile_scaled (compiler, token, 0.01);
    case MD_DEGREES:
      return compile_scaled (compiler, token, G_PI / 180);
    default:
      {
        g_autofree char *printed = md_print (NULL, token, MD_DIALECT_TYPED);

        return refuse (compiler, printed);
      }
    }
}

MdProgram *
md_program_compile (const MdToken *token, const char *const *variables, GError **error)
{
  g_autoptr (GArray) instructions = g_array_new (FALSE, FALSE, sizeof (MdInstruction));
  Compiler compiler = { variables, instructions, .error = error };

  if (!compile (&compiler, token))
    return NULL;

  MdProgram *program = g_malloc (sizeof *program + instructions->len * sizeof (MdInstruction));
  *program = (MdProgram){ instructions->len, compiler.highest };
  memcpy (program->instructions, instructions->data, instructions->len * sizeof (MdInstruction));
  return program;
}
