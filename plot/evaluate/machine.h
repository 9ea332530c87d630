/* The stack machine, for any kind of value. The file that includes this first defines the types
 * Value and Context, and these:
 *
 *   copy (to, from)
 *   load (to, instruction, context)                   a constant or a variable
 *   operate (args, instruction, routines, context)    the result replaces the first
 *   decide (value)                                    1, 0, or -1 if it cannot tell
 *   give_up (result, test)                            test is what was undecided, or NULL */
#pragma once

#define MOST_JUMPS 20000
#define MOST_CALLS 1024

static const MdInstruction undefined = { MD_OP_CONSTANT, .value = NAN, .exact = true };

/* The stack has room for evaluator->capacity values, and the result is the first. */
static inline void
run (const MdEvaluator *evaluator, Value *stack, Context context)
{
  const MdProgram *program = evaluator->program;
  struct
  {
    const MdInstruction *at;
    Value *locals;
  } calls[MOST_CALLS];
  int depth = 0;
  int jumps = 0;
  Value *locals = stack;
  Value *top = stack;

  for (; top < locals + program->locals; top++)
    if (program->jumps)
      load (top, &undefined, context);
  for (const MdInstruction *at = program->instructions;; at++)
    switch (at->opcode)
      {
      case MD_OP_CONSTANT:
      case MD_OP_VARIABLE:
        load (top++, at, context);
        break;
      case MD_OP_LOAD:
        copy (top++, locals + at->index);
        break;
      case MD_OP_STORE:
        copy (locals + at->index, top - 1);
        break;
      case MD_OP_DROP:
        top--;
        break;
      case MD_OP_JUMP_UNLESS:
        if (decide (--top) < 0)
          {
            give_up (stack, top);
            return;
          }
        at = decide (top) == 0 ? program->instructions + at->index - 1 : at;
        break;
      case MD_OP_JUMP:
      case MD_OP_CALL:
        if (++jumps > MOST_JUMPS
            || (at->opcode == MD_OP_CALL
                && (depth == MOST_CALLS
                    || top + program->stack_size > stack + evaluator->capacity)))
          {
            give_up (stack, NULL);
            return;
          }
        if (at->opcode == MD_OP_CALL)
          {
            calls[depth].at = at;
            calls[depth++].locals = locals;
            for (locals = top - at->arity; top < locals + program->locals; top++)
              load (top, &undefined, context);
          }
        at = program->instructions + at->index - 1;
        break;
      case MD_OP_RETURN:
        if (locals != top - 1)
          copy (locals, top - 1);
        if (depth == 0)
          return;
        top = locals + 1;
        at = calls[--depth].at;
        locals = calls[depth].locals;
        break;
      default:
        top -= at->arity - 1;
        operate (top - 1, at, evaluator->routines + (at - program->instructions), context);
      }
}
