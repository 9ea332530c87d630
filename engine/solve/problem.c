/* What all solving shares: the unknowns' domains, real or complex, and checking the candidates. */
#include "solve/problem.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/domain.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/relation.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "core/ball.h"
#include "core/steps.h"
#include "core/symbol.h"
#include "core/verdict.h"
#include "solve/search.h"
#include "solve/truth.h"

MdExpr
md_new_integer (MdAnswer *answer, const MdProblem *problem, MdExpr taken)
{
  MdExpr used = md_vector (
      MD_ARGS (problem->condition, problem->parts, md_vector (problem->unknowns), taken));
  MdExpr n = md_symbol ("n");

  for (int i = 1; md_contains (used, n); i++)
    {
      char name[16];

      g_snprintf (name, sizeof name, "n%d", i);
      n = md_symbol (name);
    }
  if (md_find (md_list_args (answer->integers), n) == answer->integers.count)
    md_push (&answer->integers, n);
  md_declare (n, MD_TYPE_INTEGER);
  return n;
}

typedef struct
{
  MdProblem problem;
  MdAnswer answer;
} Attempt;

static void
attempt_solving (void *data)
{
  Attempt *attempt = data;

  attempt->answer = md_solve (attempt->problem);
}

/* Solves a condition on one real variable, as an aside. False if that would need more. */
static bool
solve_aside (MdAnswer *answer, MdExpr condition, MdExpr variable)
{
  Attempt attempt
      = { .problem = { condition, MD_ARGS (variable), md_vector ((MdArgs){ 0, NULL }), true } };
  size_t steps = md_step_count ();
  size_t notes = md_nonzero_count ();
  bool is_solved
      = md_type_of (variable) != MD_TYPE_COMPLEX && md_try (attempt_solving, &attempt, NULL);

  is_solved = is_solved && attempt.answer.integers.count == 0 && md_nonzero_count () == notes;
  md_forget_steps (steps);
  md_forget_nonzero (notes);
  *answer = attempt.answer;
  return is_solved;
}

/* What makes a value real. */
static MdExpr
realness (MdExpr value)
{
  MdList variables = { 0 };
  MdList guards = { 0 };
  MdTruth is_real = md_has_signs (value, MD_REAL);

  if (is_real != MD_UNKNOWN)
    return md_boolean (is_real == MD_YES);
  if (md_is_constant (value) || md_has (value, MD_HAS_I))
    return md_relation (MD_EQUAL, md_im (value), MD_ZERO);
  md_collect_variables (&variables, value);
  md_collect_guards (&guards, value, md_list_args (variables), MD_GUARD_REAL);
  return md_and (md_list_args (guards));
}

/* Logarithms and Lambert's function can hide a fraction, which its digits give away. */
MdExpr
md_tidy_root (MdExpr value)
{
  value = md_tidy_logarithms (value);
  if (!md_is_numeric (value) || md_find_form (value, &md_lambert_w_function, NULL) == NULL
      || !md_is_real (value))
    return value;

  MdExpr near = md_rational_near (value, 128);
  MdExpr margin = md_pow (MD_TWO, MD_SMALL (-64));
  MdExpr guess = md_simplest_between (md_sub (near, margin), md_add (near, margin));

  return md_number_bits (guess) < 32 && md_sign_of_difference (value, guess) == MD_NULL ? guess
                                                                                        : value;
}

/* Rounded, since it only decides an order. */
static MdExpr
rough_real_part (MdExpr u)
{
  return md_floor (
      md_add (md_mul (md_rational_near (u, 96), md_integer (1L << 30)), md_fraction (1, 3)));
}

/* 0 for equal values. Real numbers go first, and all go by their real and then imaginary parts. */
static int
compare_values (MdExpr a, MdExpr b)
{
  MdSigns sign = md_sign_of_difference (a, b);

  if (sign == MD_NULL)
    return 0;
  if (!md_is_numeric (a) || !md_is_numeric (b) || (md_is_real (a) && md_is_real (b)))
    return sign == MD_NEGATIVE ? -1 : 1;
  if (md_is_real (a) != md_is_real (b))
    return md_is_real (a) ? -1 : 1;

  int order = md_number_compare (rough_real_part (a), rough_real_part (b));
  if (order == 0)
    order = md_number_compare (rough_real_part (md_mul (b, MD_I)),
                               rough_real_part (md_mul (a, MD_I)));
  return order < 0 ? -1 : 1;
}

static void
insert_solution (MdAnswer *answer, MdSolution solution)
{
  size_t place = answer->count;

  for (size_t i = answer->count; i-- > 0;)
    {
      MdSolution *other = &answer->items[i];
      int order = 0;

      for (size_t j = 0; j < solution.values.count && order == 0; j++)
        order = compare_values (solution.values.items[j], other->values.items[j]);
      if (order == 0)
        {
          other->condition = md_or (MD_ARGS (other->condition, solution.condition));
          return;
        }
      place = order < 0 ? i : place;
    }
  MD_APPEND (answer, solution);
  memmove (answer->items + place + 1, answer->items + place,
           (answer->count - 1 - place) * sizeof (MdSolution));
  answer->items[place] = solution;
}

/* That a divisor made of parameters is not 0 is a proviso of the whole answer. */
static MdExpr
without_provisos (MdExpr condition, MdArgs own)
{
  MdList parts = md_operands (condition, &md_and_function);

  for (size_t i = 0; i < parts.count; i++)
    if (md_head (parts.items[i]) == &md_unequal_function && !md_contains_any (parts.items[i], own))
      {
        md_note_nonzero (md_difference (parts.items[i]));
        parts.items[i] = md_boolean (true);
      }
  return md_and (md_list_args (parts));
}

/* `own` are the free unknowns and the integers. If the condition leaves one of them only a few
 * values, each gives a solution. */
static void
add_conditional (MdAnswer *answer, const MdProblem *problem, MdSolution solution, MdArgs own)
{
  MdList variables = { 0 };
  MdAnswer where;
  MdAnswer elsewhere;

  solution.condition = without_provisos (solution.condition, own);
  md_collect_variables (&variables, solution.condition);
  if (variables.count == 1 && solve_aside (&where, solution.condition, variables.items[0]))
    {
      MdExpr variable = variables.items[0];
      bool is_own = md_find (own, variable) < own.count;
      MdList cases = { 0 };

      for (size_t i = 0; i < where.count; i++)
        if (is_own)
          md_consider (answer, problem,
                       md_operands (md_substitute (md_vector (md_list_args (solution.values)),
                                                   variable, where.items[i].values.items[0]),
                                    &md_vector_function));
        else
          md_push (&cases, md_relation (MD_EQUAL, variable, where.items[i].values.items[0]));
      if (where.region != NULL && solve_aside (&elsewhere, md_not (where.region), variable)
          && elsewhere.count == 0 && elsewhere.region == NULL)
        where.region = md_boolean (true);
      solution.condition = where.region != NULL ? where.region : md_or (md_list_args (cases));
    }
  if (md_truth (solution.condition) != MD_NO)
    insert_solution (answer, solution);
}

void
md_consider (MdAnswer *answer, const MdProblem *problem, MdList candidate)
{
  MdList values = { 0 };
  MdList conditions = { 0 };
  MdList own = md_operands (md_vector (problem->unknowns), &md_vector_function);

  for (size_t i = 0; i < candidate.count; i++)
    {
      if (!md_is_finite (candidate.items[i]))
        return;
      md_push (&values, md_tidy_root (candidate.items[i]));
      if (problem->is_real)
        md_push (&conditions, md_condition_at (realness (values.items[i]), (MdArgs){ 0, NULL },
                                               (MdArgs){ 0, NULL }, &answer->check));
    }
  if (md_truth (md_and (md_list_args (conditions))) == MD_NO)
    return;
  md_push (&conditions, md_condition_at (problem->condition, problem->unknowns,
                                         md_list_args (values), &answer->check));

  MdSolution solution = { values, md_and (md_list_args (conditions)) };
  for (size_t i = 0; i < answer->integers.count; i++)
    md_push (&own, answer->integers.items[i]);
  if (md_truth (solution.condition) != MD_NO)
    add_conditional (answer, problem, solution, md_list_args (own));
  else if (values.count == 1)
    md_record_step (N_ ("Reject a candidate that fails the original problem"), NULL,
                    md_relation (MD_UNEQUAL, problem->unknowns.items[0], values.items[0]));
}

static bool
has_order (MdExpr condition)
{
  if (md_is_relation (condition))
    return md_head (condition) != &md_equal_function && md_head (condition) != &md_unequal_function;
  for (size_t i = 0; i < md_args (condition).count; i++)
    if (has_order (md_arg (condition, i)))
      return true;
  return false;
}

MdList
md_domain_conditions (MdArgs unknowns)
{
  static const MdTokenKind kinds[] = { [MD_NEGATIVE] = MD_LESS,
                                       [MD_NULL] = MD_EQUAL,
                                       [MD_NONPOSITIVE] = MD_LESS_EQUAL,
                                       [MD_POSITIVE] = MD_GREATER,
                                       [MD_NEGATIVE | MD_POSITIVE] = MD_UNEQUAL,
                                       [MD_NONNEGATIVE] = MD_GREATER_EQUAL };
  MdList conditions = { 0 };

  for (size_t i = 0; i < md_assumption_count (); i++)
    {
      const MdAssumption *assumed = md_assumption_at (i);

      if (md_is_in_force (i) && md_contains_any (assumed->subject, unknowns) && assumed->signs > 0
          && assumed->signs < MD_REAL)
        md_push (&conditions, md_relation (kinds[assumed->signs], md_restore (assumed->subject),
                                           md_restore (assumed->bound)));
    }
  return conditions;
}

static MdAnswer
solve_guarded (MdProblem problem, MdList domains, bool is_whole)
{
  MdGuarding guarding = !problem.is_real                ? MD_GUARD_DEFINED
                        : has_order (problem.condition) ? MD_GUARD_ORDER
                                                        : MD_GUARD_REAL;
  MdAnswer answer = { .check = MD_CHECK_PROVED };
  MdList conditions = { 0 };
  MdList integers = { 0 };

  for (size_t i = 0; i < domains.count; i++)
    md_push (&conditions, domains.items[i]);
  md_collect_guards (&conditions, md_vector (MD_ARGS (problem.parts, problem.condition)),
                     problem.unknowns, guarding);
  md_push (&conditions, problem.condition);
  problem.condition = md_and (md_list_args (conditions));
  if (problem.unknowns.count == 1)
    md_solve_single (&answer, &problem, is_whole);
  else
    md_solve_system (&answer, &problem);
  for (size_t i = 0; i < answer.integers.count; i++)
    {
      bool is_used = answer.region != NULL && md_contains (answer.region, answer.integers.items[i]);

      for (size_t j = 0; j < answer.count; j++)
        is_used = is_used
                  || md_contains (md_vector (md_list_args (answer.items[j].values)),
                                  answer.integers.items[i]);
      if (is_used)
        md_push (&integers, answer.integers.items[i]);
    }
  answer.integers = integers;
  return answer;
}

static bool
is_real_by_nature (MdExpr condition, MdExpr x)
{
  static const char *const names[] = { "abs", "sign", "floor", "min", "max" };

  for (size_t i = 0; i < G_N_ELEMENTS (names); i++)
    if (md_find_form (condition, md_function_find (names[i]), x) != NULL)
      return true;
  return has_order (condition);
}

/* The unknowns' assumptions become conditions and are hidden, or else the simplifier would deny
 * that the ends of a domain are roots of anything. A transcendental equation is solved over the
 * reals, and over the complex numbers only if that gives nothing. */
static void
solve_in_domains (void *data)
{
  Attempt *attempt = data;
  MdProblem problem = attempt->problem;
  MdList domains = md_domain_conditions (problem.unknowns);
  bool prefers_real = false;
  bool is_whole = false;

  for (size_t i = 0; i < problem.unknowns.count; i++)
    {
      MdExpr x = problem.unknowns.items[i];
      MdType type = md_type_of (x);

      problem.is_real |= type == MD_TYPE_INTEGER || has_order (md_vector (md_list_args (domains)))
                         || (type == MD_TYPE_REAL && is_real_by_nature (problem.condition, x));
      prefers_real |= type == MD_TYPE_REAL && !md_is_algebraic_in (problem.condition, x)
                      && !md_has (problem.condition, MD_HAS_I);
      is_whole = type == MD_TYPE_INTEGER;
      md_declare (x, type == MD_TYPE_COMPLEX && !problem.is_real ? MD_TYPE_COMPLEX : MD_TYPE_REAL);
      if (is_whole && problem.unknowns.count > 1)
        md_push (&domains, md_relation (MD_EQUAL, md_floor (x), x));
    }

  size_t steps = md_step_count ();
  MdProblem first = problem;

  first.is_real |= prefers_real;
  attempt->answer = solve_guarded (first, domains, is_whole);
  if (first.is_real == problem.is_real || attempt->answer.count > 0
      || attempt->answer.region != NULL)
    return;
  md_forget_steps (steps);
  for (size_t i = 0; i < problem.unknowns.count; i++)
    md_declare (problem.unknowns.items[i], MD_TYPE_COMPLEX);
  attempt->problem.condition = NULL;
  attempt->answer = solve_guarded (problem, domains, is_whole);
}

MdAnswer
md_solve (MdProblem problem)
{
  Attempt attempt = { .problem = problem };
  size_t assumptions = md_assumption_count ();
  MdFailure failure;
  bool is_solved = md_try (solve_in_domains, &attempt, &failure);

  md_retract (assumptions);
  if (!is_solved && attempt.problem.condition == NULL)
    md_fail (MD_UNABLE, _ ("There is no real solution, and the complex ones cannot be found"));
  if (!is_solved)
    md_fail (failure.status, "%s", failure.message);
  return attempt.answer;
}
