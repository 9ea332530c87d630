/* Descriptors: all that the engine knows about a function, in one place, like a property list in
 * muMath. Evaluation, completion and the reference come from them. */
#pragma once

#include "core/expr.h"
#include "core/libraries.h"

/* The values that an expression may take where it is defined. */
typedef enum
{
  MD_NEGATIVE = 1 << 0,
  MD_NULL = 1 << 1,
  MD_POSITIVE = 1 << 2,
  MD_NONREAL = 1 << 3,
  MD_NONNEGATIVE = MD_NULL | MD_POSITIVE,
  MD_NONPOSITIVE = MD_NULL | MD_NEGATIVE,
  MD_REAL = MD_NEGATIVE | MD_NONNEGATIVE,
  MD_COMPLEX = MD_REAL | MD_NONREAL,
} MdSigns;

typedef enum
{
  /* It takes scalars, and goes over the elements or the two equal sides of its first argument. */
  MD_SCALAR = 1 << 0,
  /* It looks at its arguments as they are written, so raw forms and decimals reach it. */
  MD_STRUCTURAL = 1 << 1,
  /* Its result is not made approximate when an argument is. */
  MD_DISCRETE = 1 << 2,
  /* Its name is never a variable, so that "sin -x" is a call and "sin + 1" an error. */
  MD_PREFIX = 1 << 3,
  /* All the arguments from `variable` on are variables. */
  MD_VARIABLES = 1 << 4,
  /* Its forms are true or false. */
  MD_LOGICAL = 1 << 5,
  /* It is not in the language, or not under this name. */
  MD_HIDDEN = 1 << 6,
  /* It keeps the value of its first argument, so it goes into inequalities and conditions too. */
  MD_REWRITE = 1 << 7,
} MdFunctionFlags;

typedef struct MdScope MdScope;
struct MdPoint;

struct MdFunction
{
  MdManual manual;   /* its parameters also give the number of arguments allowed */
  MdTokenKind token; /* for an operator */
  unsigned flags;
  unsigned marks; /* the MdMarks of its forms */
  int weight;     /* among forms of equal depth, the heavier is more main */
  /* The place, from 1, of the argument that names a variable. Any value of that variable is
   * substituted only after the function has been applied. */
  size_t variable;

  /* For a form that binds that variable, such as a definite integral: a bit for each argument in
   * which it is bound, the first being 1, and how many arguments it takes for that to be so. */
  unsigned bound_in;
  size_t binds_with;

  /* How it is simplified: at most one of these. With none, it stays a form. */
  MdExpr (*unary) (MdExpr u);
  MdExpr (*apply) (MdArgs args);
  MdExpr (*special) (MdArgs unevaluated, const MdScope *scope);

  /* Its value at inf (sign 1) or -inf (sign -1), for a scalar function of one argument. */
  MdExpr (*at_infinity) (int sign);
  /* What form^exponent becomes, or NULL if it stays. */
  MdExpr (*reduce_power) (MdExpr form, MdExpr exponent);
  /* The derivative with respect to the only argument, at u; NULL if it has none there. */
  MdExpr (*derivative) (MdExpr u);
  /* The same for a form of any arguments, with respect to one of them. */
  MdExpr (*partial) (MdArgs args, size_t index);
  MdSigns (*signs) (MdArgs args);

  /* How it is evaluated in ball arithmetic: at most one of these. */
  void (*constant) (arb_t value, slong precision);
  void (*enclose) (acb_t value, const acb_t z, slong precision);
  void (*enclose_all) (acb_t value, acb_srcptr args, size_t count, slong precision);
  /* For a form whose arguments are not all numbers. `at` may be NULL. */
  void (*enclose_form) (acb_t value, MdExpr form, const struct MdPoint *at, slong precision);
};

/* Defines md_NAME_function. The linker gathers a table of them all. */
#define MD_FUNCTION(name)                                                                          \
  extern const MdFunction md_##name##_function;                                                    \
  static const MdFunction *const name##_entry __attribute__ ((used, section ("md_functions")))     \
  = &md_##name##_function;                                                                         \
  const MdFunction md_##name##_function

/* Ignores case; NULL if there is none. */
const MdFunction *md_function_find (const char *name);
const MdFunction *md_function_for_token (MdTokenKind kind);
/* Whether the function takes that many arguments. */
bool md_function_accepts (const MdFunction *function, size_t count);

/* The variable that a form binds in argument `index`, or NULL. In the variable's own place too. */
MdExpr md_bound_in (MdExpr u, size_t index);

/* The heads that give expressions their structure. */
extern const MdFunction md_radical_function, md_exponential_function;
extern const MdFunction md_call_function, md_label_function, md_interval_function,
    md_decimal_function;
extern const MdFunction md_vector_function, md_add_function, md_negate_function,
    md_multiply_function;
extern const MdFunction md_divide_function, md_power_function, md_factorial_function,
    md_prime_mark_function;
extern const MdFunction md_equal_function, md_unequal_function, md_and_function, md_or_function,
    md_define_function;
extern const MdFunction md_pi_function, md_e_function, md_i_function, md_phi_function,
    md_inf_function;
extern const MdFunction md_undefined_function, md_true_function, md_false_function;

static inline MdExpr
md_constant (const MdFunction *function)
{
  return md_form (function, (MdArgs){ 0, NULL });
}

#define MD_PI md_constant (&md_pi_function)
#define MD_E md_constant (&md_e_function)
#define MD_INFINITY md_constant (&md_inf_function)
#define MD_UNDEFINED md_constant (&md_undefined_function)

static inline bool
md_is_undefined (MdExpr u)
{
  return md_head (u) == &md_undefined_function;
}

static inline bool
md_is_vector (MdExpr u)
{
  return md_head (u) == &md_vector_function;
}

static inline MdExpr
md_vector (MdArgs elements)
{
  return md_form (&md_vector_function, elements);
}

static inline bool
md_is_logical (MdExpr u)
{
  return md_head (u) != NULL && (md_head (u)->flags & MD_LOGICAL) != 0;
}

static inline bool
md_is_relation (MdExpr u)
{
  return md_head (u) != NULL && md_head (u)->token >= MD_EQUAL
         && md_head (u)->token <= MD_GREATER_EQUAL;
}

static inline bool
md_is_scalar (MdExpr u)
{
  return !md_is_vector (u) && !md_is_logical (u) && md_kind (u) != MD_NODE_TEXT;
}
