/* prog and loop. As values, exit and return(u) are forms, which each block passes on until the
 * block or the function that they end takes them off. */
#include "language/programs.h"

#include "language/evaluate.h"

extern const MdFunction md_exit_function, md_return_function;

static bool
is_jump (MdExpr u)
{
  return md_head (u) == &md_exit_function || md_head (u) == &md_return_function;
}

MdExpr
md_returned (MdExpr value)
{
  if (md_head (value) == &md_exit_function)
    return MD_UNDEFINED;
  return md_head (value) == &md_return_function ? md_arg (value, 0) : value;
}

static MdExpr
run_in_order (MdArgs statements, const MdScope *scope)
{
  MdExpr value = MD_UNDEFINED;

  /* In any scope a definition takes its value at once, as a program expects. */
  if (scope == NULL)
    scope = md_bind (NULL, MD_BOUND_DEFINITION, NULL, NULL);
  for (size_t i = 0; i < statements.count && !is_jump (value); i++)
    value = md_evaluate (statements.items[i], scope);
  return value;
}

/* What the statements assign is kept off the arena, so each round can release all that it made. */
static MdExpr
repeat (MdArgs statements, const MdScope *scope)
{
  for (MdMark mark = md_mark ();; md_release (mark))
    {
      MdExpr value = run_in_order (statements, scope);

      if (is_jump (value))
        return md_head (value) == &md_exit_function ? MD_UNDEFINED : value;
      md_poll ();
    }
}

MD_FUNCTION (prog) = {
  .manual = { "prog", "statements...",
              N_ ("Evaluates statements in order, and gives the value of the last"),
              "prog(a := 2, a + 1)", "3" },
  .special = run_in_order,
};

MD_FUNCTION (loop) = {
  .manual = { "loop", "statements...", N_ ("Repeats statements until one is exit or return"),
              "prog(n := 1, loop(if(n > 50, exit), n :* 3), n)", "81" },
  .special = repeat,
};

/* They are marked logical so that arithmetic refuses them. */
MD_FUNCTION (exit) = {
  .manual = { "exit", NULL, N_ ("Leaves the innermost loop"), "prog(loop(exit), 1)", "1" },
  .flags = MD_LOGICAL,
};

MD_FUNCTION (return ) = {
  .manual
  = { "return", "u", N_ ("Leaves the function, with the value u"), "prog(return(1), 2)", "1" },
  .flags = MD_LOGICAL | MD_STRUCTURAL,
};
