/* Compiling the Polish form to reverse Polish for plots (Stoutemyer, section 4.3.6). Nothing is
 * simplified, so a program is undefined exactly where the typed expression is. In a program with no
 * jumps, a subexpression that recurs is worked out once. */
#include "core/function.h"
#include "mediant-balls.h"
#include "numeric/binding.h"

#include <math.h>

typedef struct
{
  int height;    /* of the stack where the loop starts */
  GArray *exits; /* the jumps that leave it */
} Loop;

typedef struct
{
  const MdToken *resolved;
  const char *const *variables;
  GArray *instructions;
  GPtrArray *locals;  /* their names, or NULL for those that have none or are out of scope */
  GHashTable *shared; /* from a subexpression's bytes to its Share; NULL if the program jumps */
  Loop *loop;
  int height, highest;
  GError **error;
  MdProgram program;
} Compiler;

typedef struct
{
  int uses, local;
} Share;

G_DEFINE_QUARK (md - program - error - quark, md_program_error)

static bool compile (Compiler *compiler, const MdToken *token);

static bool
emit (Compiler *compiler, MdInstruction instruction)
{
  MdOpcode opcode = instruction.opcode;

  if (opcode >= MD_OP_NEGATE && opcode <= MD_OP_SELECT)
    instruction.arity = 1 + (opcode >= MD_OP_ADD) + (opcode == MD_OP_SELECT);
  g_array_append_val (compiler->instructions, instruction);
  if (opcode == MD_OP_DROP || opcode == MD_OP_JUMP_UNLESS)
    compiler->height--;
  else if (opcode <= MD_OP_LOAD || opcode == MD_OP_CALL)
    compiler->height += 1 - instruction.arity;
  compiler->highest = MAX (compiler->highest, compiler->height);
  compiler->program.locals = MAX (compiler->program.locals, compiler->locals->len);
  return true;
}

static bool
emit_op (Compiler *compiler, MdOpcode opcode, int index)
{
  return emit (compiler, (MdInstruction){ opcode, index });
}

static bool
emit_exact (Compiler *compiler, double value)
{
  return emit (compiler, (MdInstruction){ MD_OP_CONSTANT, .value = value, .exact = true });
}

static MdInstruction
function_named (const char *name, size_t arity)
{
  return (MdInstruction){ arity == 1 ? MD_OP_FUNCTION : MD_OP_BINARY_FUNCTION, .name = name,
                          .function = md_function_find (name) };
}

static bool
emit_function (Compiler *compiler, const char *name, size_t arity)
{
  return emit (compiler, function_named (name, arity));
}

static bool
emit_subtraction (Compiler *compiler)
{
  return emit_op (compiler, MD_OP_NEGATE, 0) && emit_op (compiler, MD_OP_ADD, 0);
}

static bool
emit_not (Compiler *compiler)
{
  return emit_op (compiler, MD_OP_NEGATE, 0) && emit_exact (compiler, 1)
         && emit_op (compiler, MD_OP_ADD, 0);
}

static bool
emit_assignment (Compiler *compiler, int local)
{
  return emit_op (compiler, MD_OP_STORE, local) && emit_op (compiler, MD_OP_DROP, 0);
}

static int
here (const Compiler *compiler)
{
  return (int)compiler->instructions->len;
}

/* Gives the jump's place, for `land`. */
static int
emit_jump (Compiler *compiler, MdOpcode opcode)
{
  emit_op (compiler, opcode, 0);
  return here (compiler) - 1;
}

static void
land (Compiler *compiler, int jump)
{
  g_array_index (compiler->instructions, MdInstruction, jump).index = here (compiler);
}

static int
add_local (Compiler *compiler, const char *name)
{
  g_ptr_array_add (compiler->locals, (void *)name);
  return (int)compiler->locals->len - 1;
}

static int
find_local (const Compiler *compiler, const char *name)
{
  int local = (int)compiler->locals->len - 1;

  while (local >= 0 && g_strcmp0 (compiler->locals->pdata[local], name) != 0)
    local--;
  return local;
}

static bool
refuse (const Compiler *compiler, const MdToken *token)
{
  g_autofree char *printed = md_print (NULL, token, MD_DIALECT_TYPED);

  g_set_error (compiler->error, MD_PROGRAM_ERROR, 0,
               _ ("“%.80s” has no numeric value that can be plotted"), printed);
  return false;
}

/* a, b, op, c, op, ... */
static bool
compile_fold (Compiler *compiler, const MdToken *token, MdInstruction operation)
{
  MD_EACH_OPERAND (operand, i, token)
    if (!compile (compiler, operand) || (i > 0 && !emit (compiler, operation)))
      return false;
  return md_token_arity (token) > 0 || refuse (compiler, token);
}

static bool
compile_difference (Compiler *compiler, const MdToken *a, const MdToken *b)
{
  return compile (compiler, a) && compile (compiler, b) && emit_subtraction (compiler);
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
    return compile (compiler, exponent) && emit_function (compiler, "exp", 1);
  if (!is_short_integer (size, 9))
    return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_POWER });

  int n = (int)g_ascii_strtoll (md_token_text (size), NULL, 10);
  return compile (compiler, base) && emit_op (compiler, MD_OP_INTEGER_POWER, is_negative ? -n : n);
}

static bool
compile_comparison (Compiler *compiler, MdTokenKind kind, const MdToken *a, const MdToken *b)
{
  bool is_reversed = kind == MD_GREATER || kind == MD_GREATER_EQUAL;

  return compile_difference (compiler, is_reversed ? b : a, is_reversed ? a : b)
         && emit_function (compiler,
                           kind <= MD_UNEQUAL                      ? "=0"
                           : kind == MD_LESS || kind == MD_GREATER ? "<0"
                                                                   : "<=0",
                           1)
         && (kind != MD_UNEQUAL || emit_not (compiler));
}

static bool
compile_chain (Compiler *compiler, const MdToken *token)
{
  const MdToken *left = md_token_first (token);

  MD_EACH_OPERAND (link, i, token)
    if (i > 0)
      {
        if (!compile_comparison (compiler, md_token_kind (link), left, md_token_first (link))
            || (i > 1 && !emit_function (compiler, "min", 2)))
          return false;
        left = md_token_first (link);
      }
  return true;
}

/* A test that is a number is true where that is 0. */
static bool
compile_test (Compiler *compiler, const MdToken *test)
{
  bool is_logical = (md_token_kind (test) >= MD_EQUAL && md_token_kind (test) <= MD_XOR)
                    || md_token_calls (test, "true") || md_token_calls (test, "false");

  return compile (compiler, test) && (is_logical || emit_function (compiler, "=0", 1));
}

static bool
compile_operand (Compiler *compiler, const MdToken *token, size_t index)
{
  return index < md_token_arity (token) ? compile (compiler, md_token_operand (token, index))
                                        : emit_exact (compiler, NAN);
}

static bool
jumps (const MdToken *token)
{
  for (const MdToken *end = md_token_skip (token); token != end; token = md_token_first (token))
    if (md_token_kind (token) == MD_CALL || md_token_kind (token) >= MD_DEFINE
        || md_loop_variable (token) != NULL || md_token_calls (token, "loop")
        || md_token_calls (token, "return") || md_token_calls (token, "exit"))
      return true;
  return false;
}

/* Where it can, it works out both branches, which suits blocks and intervals. */
static bool
compile_if (Compiler *compiler, const MdToken *token)
{
  if (!compile_test (compiler, md_token_first (token)))
    return false;
  if (md_token_arity (token) == 1)
    return true;
  if (!jumps (token))
    return compile_operand (compiler, token, 1) && compile_operand (compiler, token, 2)
           && emit_op (compiler, MD_OP_SELECT, 0);

  int otherwise = emit_jump (compiler, MD_OP_JUMP_UNLESS);
  bool is_compiled = compile_operand (compiler, token, 1);
  int end = emit_jump (compiler, MD_OP_JUMP);

  compiler->height--;
  land (compiler, otherwise);
  is_compiled = is_compiled && compile_operand (compiler, token, 2);
  land (compiler, end);
  return is_compiled;
}

/* sum(u, k, m, n) and product(u, k, m, n) count k up to n. iterate(u, v, start, n) counts from 1.
 */
static bool
compile_counted (Compiler *compiler, const MdToken *token)
{
  bool iterates = md_token_calls (token, "iterate");
  bool adds = md_token_calls (token, "sum");
  int counter = add_local (compiler, NULL);
  int last = add_local (compiler, NULL);
  int value = add_local (compiler, NULL);

  if (!compile_operand (compiler, token, 2)
      || !emit_assignment (compiler, iterates ? value : counter)
      || !compile_operand (compiler, token, 3) || !emit_assignment (compiler, last))
    return false;
  emit_exact (compiler, !adds);
  emit_assignment (compiler, iterates ? counter : value);
  compiler->locals->pdata[iterates ? value : counter] = (void *)md_loop_variable (token);

  int start = here (compiler);
  emit_op (compiler, MD_OP_LOAD, counter);
  emit_op (compiler, MD_OP_LOAD, last);
  emit_subtraction (compiler);
  emit_function (compiler, "<=0", 1);

  int end = emit_jump (compiler, MD_OP_JUMP_UNLESS);
  if (!compile_operand (compiler, token, 0))
    return false;
  if (!iterates)
    {
      emit_op (compiler, MD_OP_LOAD, value);
      emit_op (compiler, adds ? MD_OP_ADD : MD_OP_MULTIPLY, 0);
    }
  emit_assignment (compiler, value);
  emit_op (compiler, MD_OP_LOAD, counter);
  emit_exact (compiler, 1);
  emit_op (compiler, MD_OP_ADD, 0);
  emit_assignment (compiler, counter);
  emit_op (compiler, MD_OP_JUMP, start);
  land (compiler, end);
  compiler->locals->pdata[value] = compiler->locals->pdata[counter] = NULL;
  return emit_op (compiler, MD_OP_LOAD, value);
}

/* prog and loop. The value of a block is that of its last statement. */
static bool
compile_block (Compiler *compiler, const MdToken *token, bool repeats)
{
  g_autoptr (GArray) exits = g_array_new (FALSE, FALSE, sizeof (int));
  Loop loop = { compiler->height, exits };
  Loop *outer = compiler->loop;
  int start = here (compiler);
  bool is_compiled = emit_exact (compiler, NAN);

  if (repeats || outer == NULL)
    compiler->loop = &loop;
  MD_EACH_OPERAND (statement, i, token)
    is_compiled = is_compiled && emit_op (compiler, MD_OP_DROP, 0) && compile (compiler, statement);
  if (repeats)
    {
      emit_op (compiler, MD_OP_DROP, 0);
      emit_op (compiler, MD_OP_JUMP, start);
      compiler->height++;
    }
  for (guint i = 0; i < exits->len; i++)
    land (compiler, g_array_index (exits, int, i));
  compiler->loop = outer;
  return is_compiled;
}

static bool
compile_exit (Compiler *compiler, const MdToken *token)
{
  int height = compiler->height;

  if (compiler->loop == NULL)
    return refuse (compiler, token);
  while (compiler->height > compiler->loop->height)
    emit_op (compiler, MD_OP_DROP, 0);
  emit_exact (compiler, NAN);

  int jump = emit_jump (compiler, MD_OP_JUMP);
  g_array_append_val (compiler->loop->exits, jump);
  compiler->height = height + 1;
  return true;
}

static bool
compile_statement (Compiler *compiler, const MdToken *token)
{
  const MdToken *target = md_token_first (token);
  MdTokenKind kind = md_token_kind (token);

  if (md_token_kind (target) != MD_NAME || md_token_arity (token) != 2)
    return refuse (compiler, token);

  bool is_compiled
      = kind == MD_DEFINE ? compile_operand (compiler, token, 1)
        : kind == MD_SUBTRACT_FROM
            ? compile_difference (compiler, target, md_token_skip (target))
            : compile_fold (compiler, token,
                            (MdInstruction){ .opcode = kind == MD_ADD_TO        ? MD_OP_ADD
                                                       : kind == MD_MULTIPLY_BY ? MD_OP_MULTIPLY
                                                                                : MD_OP_DIVIDE });
  int local = find_local (compiler, md_token_text (target));

  return is_compiled
         && emit_op (compiler, MD_OP_STORE,
                     local >= 0 ? local : add_local (compiler, md_token_text (target)));
}

/* `digits` holds the function's name until it is linked. */
static bool
compile_call (Compiler *compiler, const MdToken *token)
{
  const MdToken *definition = md_definition_in (compiler->resolved, md_token_text (token));

  if (definition == NULL || md_token_arity (token) > md_token_arity (md_token_first (definition)))
    return refuse (compiler, token);
  MD_EACH_OPERAND (operand, i, token)
    if (!compile (compiler, operand))
      return false;
  compiler->program.calls = true;
  return emit (compiler, (MdInstruction){ MD_OP_CALL, .arity = (int)md_token_arity (token),
                                          .digits = md_token_text (token) });
}

static bool
emit_named_constant (Compiler *compiler, const MdFunction *function)
{
  arb_t value;

  arb_init (value);
  function->constant (value, 2L * DBL_MANT_DIG);
  emit (compiler,
        (MdInstruction){ MD_OP_CONSTANT, .value = arf_get_d (arb_midref (value), ARF_RND_NEAR),
                         .name = function->manual.name, .function = function });
  arb_clear (value);
  return true;
}

static bool
compile_constant (Compiler *compiler, const MdToken *token, const MdFunction *function)
{
  if (function->constant != NULL)
    return emit_named_constant (compiler, function);
  if (function == &md_i_function)
    {
      compiler->program.is_complex = true;
      return emit (compiler, (MdInstruction){ MD_OP_CONSTANT, .value = NAN, .name = "i" });
    }
  if (function == &md_true_function || function == &md_false_function)
    return emit_exact (compiler, function == &md_true_function);
  if (function == &md_inf_function)
    return emit_exact (compiler, INFINITY);
  return function == &md_undefined_function ? emit_exact (compiler, NAN) : refuse (compiler, token);
}

static bool
compile_builtin (Compiler *compiler, const MdToken *token)
{
  const MdFunction *function = md_function_find (md_token_text (token));
  size_t arity = md_token_arity (token);

  if (md_token_calls (token, "if"))
    return compile_if (compiler, token);
  if (md_loop_variable (token) != NULL)
    return compile_counted (compiler, token);
  if (md_token_calls (token, "prog") || md_token_calls (token, "loop"))
    return compile_block (compiler, token, md_token_calls (token, "loop"));
  if (md_token_calls (token, "return"))
    return compile_operand (compiler, token, 0) && emit_op (compiler, MD_OP_RETURN, 0);
  if (md_token_calls (token, "exit"))
    return compile_exit (compiler, token);
  if (md_token_calls (token, "chi") && arity == 3)
    return compile_difference (compiler, md_token_operand (token, 1), md_token_first (token))
           && emit_function (compiler, "step", 1)
           && compile_difference (compiler, md_token_operand (token, 1),
                                  md_token_operand (token, 2))
           && emit_function (compiler, "step", 1) && emit_subtraction (compiler);
  if (arity == 0)
    return compile_constant (compiler, token, function);
  if (md_token_calls (token, "min") || md_token_calls (token, "max")
      || md_token_calls (token, "gcd") || md_token_calls (token, "lcm") || arity == 2)
    return compile_fold (compiler, token, function_named (function->manual.name, 2));
  if (arity == 1)
    return compile (compiler, md_token_first (token))
           && emit_function (compiler, function->manual.name, 1);
  return refuse (compiler, token);
}

static bool
compile_name (Compiler *compiler, const MdToken *token)
{
  int local = find_local (compiler, md_token_text (token));

  if (local >= 0)
    return emit_op (compiler, MD_OP_LOAD, local);
  for (int i = 0; compiler->variables[i] != NULL; i++)
    if (strcmp (md_token_text (token), compiler->variables[i]) == 0)
      return emit_op (compiler, MD_OP_VARIABLE, i);
  return refuse (compiler, token);
}

static bool
compile_afresh (Compiler *compiler, const MdToken *token)
{
  const MdToken *first = md_token_first (token);
  MdTokenKind kind = md_token_kind (token);

  switch (kind)
    {
    case MD_NUMBER:
    case MD_DECIMAL:
      return emit (compiler, (MdInstruction){ MD_OP_CONSTANT,
                                              .value = g_ascii_strtod (md_token_text (token), NULL),
                                              .exact = is_short_integer (token, DBL_DIG),
                                              .digits = md_token_text (token) });
    case MD_NAME:
      return compile_name (compiler, token);
    case MD_BUILTIN:
      return compile_builtin (compiler, token);
    case MD_CALL:
      return compile_call (compiler, token);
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
      return compile (compiler, first) && emit_op (compiler, MD_OP_NEGATE, 0);
    case MD_FACTORIAL:
      return compile (compiler, first) && emit_exact (compiler, 1)
             && emit_op (compiler, MD_OP_ADD, 0) && emit_function (compiler, "gamma", 1);
    case MD_PERCENT:
      return compile (compiler, first) && emit_exact (compiler, 100)
             && emit_op (compiler, MD_OP_DIVIDE, 0);
    case MD_DEGREES:
      return compile (compiler, first) && emit_named_constant (compiler, &md_pi_function)
             && emit_op (compiler, MD_OP_MULTIPLY, 0) && emit_exact (compiler, 180)
             && emit_op (compiler, MD_OP_DIVIDE, 0);
    case MD_EQUAL ... MD_GREATER_EQUAL:
      return compile_comparison (compiler, kind, first, md_token_skip (first));
    case MD_CHAIN:
      return compile_chain (compiler, token);
    case MD_NOT:
      return compile (compiler, first) && emit_not (compiler);
    case MD_AND:
    case MD_OR:
      return compile_fold (compiler, token, function_named (kind == MD_AND ? "min" : "max", 2));
    case MD_XOR:
      return compile_fold (compiler, token, (MdInstruction){ .opcode = MD_OP_ADD })
             && emit_exact (compiler, 2) && emit_function (compiler, "mod", 2);
    case MD_DEFINE ... MD_DIVIDE_BY:
      return compile_statement (compiler, token);
    default:
      return refuse (compiler, token);
    }
}

static Share *
share_of (const Compiler *compiler, const MdToken *token)
{
  if (compiler->shared == NULL || md_token_arity (token) == 0)
    return NULL;

  g_autoptr (GBytes) bytes = g_bytes_new_static (
      token, (size_t)((const char *)md_token_skip (token) - (const char *)token));
  Share *share = g_hash_table_lookup (compiler->shared, bytes);

  if (share == NULL)
    g_hash_table_insert (compiler->shared, g_bytes_ref (bytes),
                         share = g_memdup2 (&(Share){ 0, -1 }, sizeof *share));
  return share;
}

static void
count_uses (const Compiler *compiler, const MdToken *token)
{
  Share *share = share_of (compiler, token);

  if (share != NULL && share->uses++ == 0)
    MD_EACH_OPERAND (operand, i, token)
      count_uses (compiler, operand);
}

static bool
compile (Compiler *compiler, const MdToken *token)
{
  Share *share = share_of (compiler, token);

  if (share == NULL || share->uses < 2)
    return compile_afresh (compiler, token);
  if (share->local >= 0)
    return emit_op (compiler, MD_OP_LOAD, share->local);
  return compile_afresh (compiler, token)
         && emit_op (compiler, MD_OP_STORE, share->local = add_local (compiler, NULL));
}

/* Appends each function that is called, once, and points the calls at it. */
static bool
link_calls (Compiler *compiler)
{
  g_autoptr (GHashTable) entries = g_hash_table_new (g_str_hash, g_str_equal);

  for (int at = 0; at < here (compiler); at++)
    {
      MdInstruction call = g_array_index (compiler->instructions, MdInstruction, at);

      if (call.opcode != MD_OP_CALL)
        continue;
      if (!g_hash_table_contains (entries, call.digits))
        {
          const MdToken *definition = md_definition_in (compiler->resolved, call.digits);

          g_hash_table_insert (entries, (void *)call.digits, GINT_TO_POINTER (here (compiler)));
          g_ptr_array_set_size (compiler->locals, 0);
          compiler->height = 0;
          MD_EACH_OPERAND (parameter, i, md_token_first (definition))
            add_local (compiler,
                       md_token_kind (parameter) == MD_NAME ? md_token_text (parameter) : NULL);
          if (!compile_operand (compiler, definition, 1))
            return false;
          emit_op (compiler, MD_OP_RETURN, 0);
        }
      g_array_index (compiler->instructions, MdInstruction, at).index
          = GPOINTER_TO_INT (g_hash_table_lookup (entries, call.digits));
    }
  return true;
}

MdProgram *
md_program_compile_part (const MdToken *resolved, const MdToken *token, const MdToken *subtracted,
                         const char *const *variables, GError **error)
{
  g_autoptr (GArray) instructions = g_array_new (FALSE, FALSE, sizeof (MdInstruction));
  g_autoptr (GPtrArray) locals = g_ptr_array_new ();
  g_autoptr (GHashTable) shared
      = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
  bool has_jumps = jumps (token) || (subtracted != NULL && jumps (subtracted));
  Compiler compiler = { resolved,
                        variables,
                        instructions,
                        locals,
                        has_jumps ? NULL : shared,
                        .program.jumps = has_jumps,
                        .error = error };

  count_uses (&compiler, token);
  if (subtracted != NULL)
    count_uses (&compiler, subtracted);
  if (!(subtracted != NULL ? compile_difference (&compiler, token, subtracted)
                           : compile (&compiler, token))
      || !emit_op (&compiler, MD_OP_RETURN, 0) || !link_calls (&compiler))
    return NULL;

  MdProgram *program = g_malloc (sizeof *program + instructions->len * sizeof (MdInstruction));
  *program = compiler.program;
  program->count = instructions->len;
  program->stack_size = program->locals + (size_t)compiler.highest;
  memcpy (program->instructions, instructions->data, instructions->len * sizeof (MdInstruction));
  return program;
}

MdProgram *
md_program_compile (const MdToken *token, const char *const *variables, GError **error)
{
  return md_program_compile_part (token, md_program_body (token), NULL, variables, error);
}

bool
md_instruction_enclose (const MdInstruction *instruction, acb_ptr value, acb_srcptr args,
                        slong precision)
{
  const MdFunction *function = instruction->function;

  if (function == NULL)
    return false;
  if (function->constant != NULL)
    {
      function->constant (acb_realref (value), precision);
      arb_zero (acb_imagref (value));
    }
  else if (function->enclose != NULL && instruction->arity == 1)
    function->enclose (value, args, precision);
  else if (function->enclose_all != NULL)
    function->enclose_all (value, args, (size_t)instruction->arity, precision);
  else
    return false;
  return true;
}
