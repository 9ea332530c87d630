/* The commands sum and product. Over a definite range the body is evaluated for each index, and the
 * values are combined by binary splitting, so that operands stay of like size. */
#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/domain.h"
#include "algebra/elementary.h"
#include "algebra/infinity.h"
#include "algebra/rewrite.h"
#include "algebra/sign.h"
#include "algebra/special.h"
#include "calculus/summation.h"
#include "core/ball.h"
#include "core/steps.h"
#include "core/verdict.h"
#include "language/bound.h"
#include "language/evaluate.h"

#define LONGEST_PLAIN_LOOP 200000 /* a longer range is worth a search for a closed form */
#define LONGEST_EXACT_LOOP 10000000
#define LONGEST_LOOP 1000000000
#define OFFERED_TERMS 1000

typedef struct
{
  const char *name;
  const MdFunction *operation;
  MdExpr identity;
  MdExpr (*closed) (MdExpr u, MdExpr k, MdExpr first, MdExpr last);
} Kind;

typedef struct
{
  const Kind *kind;
  MdExpr body;         /* as typed; NULL if the elements are the values */
  MdExpr typed, index; /* the variable's name, and what stands for it in values */
  MdHold hold;
  MdExpr elements;    /* a vector of the indices, or NULL for a range */
  MdExpr first, last; /* of the range */
  MdExpr result;
} Fold;

static MdExpr
value_at (const Fold *fold, long place)
{
  MdExpr index = fold->elements != NULL ? md_arg (fold->elements, (size_t)place)
                                        : md_add (fold->first, md_integer (place));

  if (fold->body == NULL)
    return index;

  MdExpr value
      = md_evaluate (fold->body, md_bind (fold->hold.scope, MD_BOUND_VARIABLE, fold->typed, index));
  /* A parameter's value may bring the variable in. */
  return md_contains (value, fold->index) && !md_contains (index, fold->index)
             ? md_substitute_values (value, MD_ARGS (fold->index), MD_ARGS (index))
             : value;
}

static MdExpr
combine (const Fold *fold, long start, long count)
{
  if (count <= 1)
    return count == 1 ? value_at (fold, start) : fold->kind->identity;

  MdMark mark = md_mark ();
  MdExpr left = combine (fold, start, count / 2);
  MdExpr right = combine (fold, start + count / 2, count - count / 2);

  return md_keep (mark, md_apply_to_values (fold->kind->operation, MD_ARGS (left, right)));
}

static MdExpr
close_elements (const Fold *fold, MdExpr u)
{
  MdList results = { 0 };

  if (md_is_scalar (u))
    return fold->kind->closed (u, fold->index, fold->first, fold->last);
  if (!md_is_vector (u) || fold->kind->operation != &md_add_function)
    return NULL;
  for (size_t i = 0; i < u->count; i++)
    {
      md_push (&results, close_elements (fold, md_arg (u, i)));
      if (results.items[i] == NULL)
        return NULL;
    }
  return md_vector (md_list_args (results));
}

static void
find_closed_form (void *data)
{
  Fold *fold = data;
  size_t notes = md_nonzero_count ();
  size_t assumed = md_assumption_count ();

  /* What is assumed of a variable of the same name does not hold of the index. */
  md_declare (fold->index, MD_TYPE_REAL);

  MdExpr u = md_evaluate_fully (fold->body, fold->hold.scope);
  md_retract (assumed);
  md_forget_divisors_with (fold->index, notes);
  md_take_check ();
  fold->result = close_elements (fold, u);
}

static MdExpr
evaluate_bound (const Fold *fold, MdExpr typed)
{
  MdExpr bound = md_evaluate_fully (typed, fold->hold.outer);

  if (!md_is_scalar (bound) || md_is_undefined (bound))
    md_fail (MD_ERROR, _ ("The bounds of %s must be numbers or expressions"), fold->kind->name);
  return bound;
}

static void
offer_first_terms (const Fold *fold)
{
  if (fold->first == NULL || !md_is_number (fold->first) || md_is_finite (fold->last))
    return;

  MdExpr last = md_add (fold->first, MD_SMALL (OFFERED_TERMS - 1));
  MdExpr part = md_raw (md_function_find (fold->kind->name),
                        MD_ARGS (fold->body, fold->typed, fold->first, last));

  md_offer (N_ ("Approximate the First Thousand Terms"),
            md_raw (md_function_find ("approx"), MD_ARGS (part)));
}

static MdExpr
over_range (Fold *fold)
{
  MdExpr span = fold->last != NULL ? md_sub (fold->last, fold->first) : NULL;
  if (span != NULL && md_is_finite (span) && md_signs (span) == MD_NONREAL)
    md_fail (MD_ERROR, _ ("The bounds of %s must differ by a real number"), fold->kind->name);

  MdExpr count = span != NULL && !md_has (span, MD_HAS_INFINITY) && md_is_numeric (span)
                     ? md_add (md_floor (span), MD_ONE)
                     : NULL;

  if (count == NULL || !md_is_integer (count))
    find_closed_form (fold);
  else
    {
      double length = md_number_to_double (count);

      fold->last = md_add (fold->first, md_sub (count, MD_ONE));
      if (length > LONGEST_PLAIN_LOOP)
        md_try (find_closed_form, fold, NULL);
      /* A fraction is plainer than the digamma of a large number. */
      if (fold->result != NULL && length <= LONGEST_EXACT_LOOP
          && (md_mentions (fold->result, &md_digamma_function)
              || md_mentions (fold->result, &md_factorial_function)))
        fold->result = NULL;
      if (fold->result == NULL && length <= LONGEST_LOOP)
        return combine (fold, 0, (long)MAX (length, 0));
    }
  if (fold->result != NULL)
    return fold->result;
  offer_first_terms (fold);
  md_fail (MD_UNABLE, _ ("No closed form was found for this %s"), fold->kind->name);
}

static MdExpr
evaluate_fold (const Kind *kind, MdArgs args, const MdScope *scope)
{
  Fold fold = { .kind = kind, .hold = md_hold (MD_ARGS (MD_ZERO), scope) };

  if (args.count > 1)
    {
      fold.body = args.items[0];
      fold.typed = md_require_variable (kind->name, args.items[1]);
      fold.hold = md_hold (MD_ARGS (fold.typed), scope);
      fold.index = md_require_variable (kind->name, md_evaluate (fold.typed, fold.hold.scope));
    }
  if (args.count % 2 == 1)
    {
      fold.elements = md_evaluate (args.items[args.count - 1], scope);
      if (!md_is_vector (fold.elements))
        md_fail (MD_ERROR, _ ("%s needs a vector, or a variable and its two bounds"), kind->name);
      return combine (&fold, 0, fold.elements->count);
    }
  if (args.count == 2)
    return md_release_hold (&fold.hold, over_range (&fold));
  fold.first = evaluate_bound (&fold, args.items[2]);
  fold.last = evaluate_bound (&fold, args.items[3]);
  return over_range (&fold);
}

static MdExpr
evaluate_sum (MdArgs args, const MdScope *scope)
{
  return evaluate_fold (&(Kind){ "sum", &md_add_function, MD_ZERO, md_closed_sum }, args, scope);
}

static MdExpr
evaluate_product (MdArgs args, const MdScope *scope)
{
  return evaluate_fold (&(Kind){ "product", &md_multiply_function, MD_ONE, md_closed_product },
                        args, scope);
}

MD_FUNCTION (sum) = {
  .manual
  = { "sum", "u[, k[, m[, n]]]", N_ ("The sum of u for k from m to n, or of a vector’s elements"),
      "sum(k^2, k, 1, 10)", "385" },
  .variable = 2,
  .special = evaluate_sum,
};

MD_FUNCTION (product) = {
  .manual = { "product", "u[, k[, m[, n]]]",
              N_ ("The product of u for k from m to n, or of a vector’s elements"),
              "product(2k - 1, k, 1, 5)", "945" },
  .variable = 2,
  .special = evaluate_product,
};
