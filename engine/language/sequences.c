/* Functions that make a vector by evaluating an expression again and again. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/elementary.h"
#include "algebra/relation.h"
#include "core/heap.h"
#include "language/evaluate.h"

#define MOST_ITERATIONS 1000000000

/* The values of an index: the elements of a vector, or an arithmetic progression. */
typedef struct
{
  MdExpr elements, first, step;
  size_t count;
} Range;

/* From v, or n, or m and n, or m, n and a step. */
static Range
read_range (const char *function, MdArgs typed, const MdScope *scope)
{
  MdExpr first = md_evaluate (typed.items[0], scope);

  if (typed.count == 1 && md_is_vector (first))
    return (Range){ first, .count = first->count };

  MdExpr last = typed.count > 1 ? md_evaluate_fully (typed.items[1], scope) : md_canonical (first);
  MdExpr step = typed.count > 2 ? md_evaluate_fully (typed.items[2], scope) : MD_ONE;

  first = typed.count > 1 ? md_canonical (first) : MD_ONE;

  MdExpr steps = md_is_scalar (first) && md_is_scalar (last) && md_is_scalar (step)
                     ? md_div (md_sub (last, first), step)
                     : MD_UNDEFINED;
  if (md_has (steps, MD_HAS_INFINITY | MD_HAS_I) || !md_is_integer (steps = md_floor (steps)))
    md_fail (MD_ERROR, _ ("%s needs a range with a known, finite number of steps"), function);
  if (md_number_sign (steps) < 0)
    return (Range){ .count = 0 };
  md_heap_expect (md_number_to_double (steps) * sizeof (MdExpr));
  return (Range){ NULL, first, step, (size_t)md_small_value (steps) + 1 };
}

/* `element` gives what goes into the vector, or NULL for nothing. */
static MdExpr
collect (const char *function, MdArgs args, const MdScope *scope,
         MdExpr (*element) (MdExpr index, MdExpr value))
{
  MdExpr name = md_require_variable (function, args.items[1]);
  Range range = read_range (function, md_args_from (args, 2), scope);
  MdExpr *elements = md_new (MdExpr, range.count);
  size_t count = 0;

  for (size_t k = 0; k < range.count; k++)
    {
      MdMark mark = md_mark ();
      MdExpr index = range.elements != NULL
                         ? md_arg (range.elements, k)
                         : md_add (range.first, md_mul (range.step, MD_SMALL (k)));
      MdExpr made = element (
          index, md_evaluate (args.items[0], md_bind (scope, MD_BOUND_VARIABLE, name, index)));

      if (made != NULL)
        elements[count++] = md_keep (mark, made);
      else
        md_release (mark);
    }
  return md_vector ((MdArgs){ count, elements });
}

static MdExpr
just_value (G_GNUC_UNUSED MdExpr index, MdExpr value)
{
  return value;
}

static MdExpr
table_row (MdExpr index, MdExpr value)
{
  MdArgs columns = md_is_vector (value) ? md_args (value) : (MdArgs){ 1, &value };
  MdList row = { 0 };

  md_push (&row, index);
  for (size_t i = 0; i < columns.count; i++)
    md_push (&row, columns.items[i]);
  return md_vector (md_list_args (row));
}

static MdExpr
index_if_true (MdExpr index, MdExpr test)
{
  MdTruth truth = md_truth (md_canonical (test));

  if (truth == MD_UNKNOWN)
    md_fail (MD_UNABLE, _ ("The condition of select cannot be decided"));
  return truth == MD_YES ? index : NULL;
}

static MdExpr
make_vector (MdArgs args, const MdScope *scope)
{
  return collect ("vector", args, scope, just_value);
}

static MdExpr
make_table (MdArgs args, const MdScope *scope)
{
  return collect ("table", args, scope, table_row);
}

static MdExpr
make_selection (MdArgs args, const MdScope *scope)
{
  return collect ("select", args, scope, index_if_true);
}

/* The variable may be a vector of names, which take the elements of the value. */
static MdExpr
next_iterate (const char *function, MdArgs args, MdExpr value, const MdScope *scope)
{
  MdExpr names = args.items[1];

  if (!md_is_vector (names))
    return md_evaluate (args.items[0], md_bind (scope, MD_BOUND_VARIABLE,
                                                md_require_variable (function, names), value));
  if (!md_is_vector (value) || value->count != names->count)
    md_fail (MD_ERROR, _ ("%s needs as many values as variables"), function);
  for (size_t i = 0; i < names->count; i++)
    scope = md_bind (scope, MD_BOUND_VARIABLE, md_require_variable (function, md_arg (names, i)),
                     md_arg (value, i));
  return md_evaluate (args.items[0], scope);
}

static long
count_iterations (const char *function, MdArgs args, const MdScope *scope)
{
  return md_require_count (function, md_evaluate_fully (args.items[3], scope), 0, MOST_ITERATIONS);
}

/* With no count, it goes on until a value comes again. */
static MdList
list_iterates (const char *function, MdArgs args, const MdScope *scope)
{
  long count = args.count > 3 ? count_iterations (function, args, scope) : LONG_MAX;
  MdList values = { 0 };

  md_push (&values, md_evaluate (args.items[2], scope));
  for (size_t last = 0;
       (long)last < count
       && (args.count > 3 || md_find (md_list_args (values), values.items[last]) == last);
       last++)
    {
      MdMark mark = md_mark ();

      md_push (&values, md_keep (mark, next_iterate (function, args, values.items[last], scope)));
    }
  return values;
}

static MdExpr
iterates (MdArgs args, const MdScope *scope)
{
  return md_vector (md_list_args (list_iterates ("iterates", args, scope)));
}

static MdExpr
iterate (MdArgs args, const MdScope *scope)
{
  if (args.count == 3)
    {
      MdList values = list_iterates ("iterate", args, scope);
      MdExpr last = values.items[values.count - 1];

      return md_equal (last, values.items[values.count - 2]) ? last : MD_UNDEFINED;
    }

  long count = count_iterations ("iterate", args, scope);
  MdMark mark = md_mark ();
  MdExpr value = md_evaluate (args.items[2], scope);

  for (long k = 0; k < count; k++)
    value = md_keep (mark, next_iterate ("iterate", args, value, scope));
  return value;
}

MD_FUNCTION (make_vector) = {
  .manual = { "vector", "u, k, m[, n[, step]]",
              N_ ("The values of u as k goes from m to n, from 1 to m, or over the vector m"),
              "vector(k^2, k, 1, 7, 2)", "[1,9,25,49]" },
  .special = make_vector,
};

MD_FUNCTION (table) = {
  .manual
  = { "table", "u, k, m[, n[, step]]", N_ ("A matrix with a row for each k, holding k and then u"),
      "table(2^k, k, 0, 2)", "[[0,1],[1,2],[2,4]]" },
  .special = make_table,
};

MD_FUNCTION (select) = {
  .manual
  = { "select", "test, k, m[, n[, step]]", N_ ("The values of k for which the test is true"),
      "select(mod(k, 3) = 0, k, 10)", "[3,6,9]" },
  .special = make_selection,
};

MD_FUNCTION (iterates) = {
  .manual
  = { "iterates", "u, x, start[, n]",
      N_ ("The start, and what n steps of x := u make of it, or the steps until a value repeats"),
      "iterates(2x + 1, x, 0, 4)", "[0,1,3,7,15]" },
  .special = iterates,
};

MD_FUNCTION (iterate) = {
  .manual = { "iterate", "u, x, start[, n]",
              N_ ("What n steps of x := u make of the start, or the value at which they settle"),
              "iterate([b, a + b], [a, b], [0, 1], 10)", "[55,89]" },
  .special = iterate,
};
