/* The free variables of a Polish form. */
#include "core/function.h"
#include "core/order.h"

/* The names bound around a subexpression, innermost first. */
typedef struct Bound
{
  const char *name;
  const struct Bound *outer;
} Bound;

static void
collect_free_names (GHashTable *names, const MdToken *token, const Bound *bound)
{
  const MdFunction *function
      = md_token_kind (token) <= MD_CALL ? md_function_find (md_token_text (token)) : NULL;
  bool binds = function != NULL && function->bound_in != 0
               && md_token_arity (token) >= MAX (function->binds_with, function->variable);
  Bound inner
      = { binds ? md_token_text (md_token_operand (token, function->variable - 1)) : NULL, bound };

  MD_EACH_OPERAND (operand, i, token)
    collect_free_names (
        names, operand,
        binds && (i + 1 == function->variable || (i < 32 && (function->bound_in >> i & 1) != 0))
            ? &inner
            : bound);
  if (md_token_kind (token) != MD_NAME)
    return;
  while (bound != NULL && strcmp (bound->name, md_token_text (token)) != 0)
    bound = bound->outer;
  if (bound == NULL)
    g_hash_table_add (names, (void *)md_token_text (token));
}

static int
rank_of (const char *name)
{
  return name[0] >= 'x' && name[0] <= 'z' && name[1] == '\0' ? name[0] - 'x' : 3;
}

static int
compare_variables (const void *a, const void *b)
{
  const char *first = *(const char *const *)a;
  const char *second = *(const char *const *)b;

  return rank_of (first) != rank_of (second) ? rank_of (first) - rank_of (second)
                                             : md_compare_names (first, second);
}

GStrv
md_variables (const MdToken *token)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  guint count = 0;

  collect_free_names (names, token, NULL);

  g_autofree char **sorted = (char **)g_hash_table_get_keys_as_array (names, &count);

  qsort (sorted, count, sizeof *sorted, compare_variables);
  return g_strdupv (sorted);
}
