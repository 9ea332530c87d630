/* The order of expressions. It depends on names and structure, never on addresses. A form is more
 * main than every kernel inside it, so that squaring a root gives something less main. */
#include "core/order.h"

#include "core/function.h"
#include "core/number.h"
#include "core/symbol.h"

#include <stdlib.h>

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

int
md_compare_names (const char *a, const char *b)
{
  for (size_t i = 0; a[i] != '\0' || b[i] != '\0'; i++)
    {
      if (g_ascii_isdigit (a[i]) && g_ascii_isdigit (b[i]))
        {
          int longer = COMPARE (strspn (a + i, "0123456789"), strspn (b + i, "0123456789"));

          if (longer != 0)
            return longer;
        }

      int order = COMPARE ((guchar)g_ascii_tolower (a[i]), (guchar)g_ascii_tolower (b[i]));
      if (order != 0)
        return order;
    }
  return strcmp (a, b);
}

int
md_compare_symbols (MdExpr a, MdExpr b)
{
  if (a == b)
    return 0;

  int order = COMPARE (md_rank (a), md_rank (b));
  return order != 0 ? order : md_compare_names (md_name (a), md_name (b));
}

MdExpr
md_main_kernel (MdExpr u)
{
  for (;;)
    switch (md_kind (u))
      {
      case MD_NODE_NUMBER:
        return NULL;
      case MD_NODE_POWER:
        u = md_base (u);
        break;
      case MD_NODE_PRODUCT:
      case MD_NODE_SUM:
        u = md_arg (u, 0);
        break;
      default:
        return u;
      }
}

/* Variables, then constants with i, then other constants, then roots of positive integers. */
static int
tier_of (MdExpr kernel)
{
  if (kernel->leader != NULL)
    return 0;
  if (md_has (kernel, MD_HAS_I))
    return 1;
  return md_has (kernel, MD_HAS_OPAQUE) ? 2 : 3;
}

static int
compare_forms (MdExpr a, MdExpr b)
{
  if (a->function != b->function)
    {
      int order = COMPARE (b->function->weight, a->function->weight);

      if (order == 0)
        order = COMPARE (a->function->token, b->function->token);
      return order != 0 ? order : strcmp (a->function->manual.name, b->function->manual.name);
    }
  for (size_t i = 0; i < MIN (a->count, b->count); i++)
    {
      int order = md_compare (a->parts[i], b->parts[i]);

      if (order != 0)
        return order;
    }
  return COMPARE (b->count, a->count);
}

int
md_compare_kernels (MdExpr a, MdExpr b)
{
  if (a == b)
    return 0;
  if (a == NULL || b == NULL)
    return a == NULL ? 1 : -1;

  int order = COMPARE (tier_of (a), tier_of (b));
  if (order == 0 && a->leader != NULL)
    order = md_compare_symbols (a->leader, b->leader);
  if (order == 0)
    order = COMPARE (b->depth, a->depth);
  if (order == 0)
    order = COMPARE (b->kind, a->kind);
  if (order != 0)
    return order;
  return a->kind == MD_NODE_FORM ? compare_forms (a, b) : strcmp (md_name (a), md_name (b));
}

/* Factor by factor, higher powers first, and then by the numeric factor, larger first. */
static int
compare_terms (MdExpr u, MdExpr v)
{
  for (; !md_is_number (u) && !md_is_number (v); u = md_cofactor (u), v = md_cofactor (v))
    {
      MdExpr a = md_lead_factor (u);
      MdExpr b = md_lead_factor (v);
      int order = md_compare (md_base (a), md_base (b));

      if (order == 0)
        order = md_number_compare (md_exponent (b), md_exponent (a));
      if (order != 0)
        return order;
    }
  if (md_is_number (u) && md_is_number (v))
    return md_number_compare (v, u);
  return md_is_number (u) ? 1 : -1;
}

int
md_compare (MdExpr u, MdExpr v)
{
  if (u == v)
    return 0;

  MdExpr a = md_main_kernel (u);
  MdExpr b = md_main_kernel (v);
  int order = md_compare_kernels (a, b);

  if (order != 0 || (u == a && v == b))
    return order;
  if (md_is_sum (u) != md_is_sum (v))
    return md_is_sum (u) ? 1 : -1;
  for (; order == 0 && u != v; u = md_reductum (u), v = md_reductum (v))
    order = compare_terms (md_lead_term (u), md_lead_term (v));
  return order;
}

static int
compare_items (const void *a, const void *b)
{
  return md_compare (*(const MdExpr *)a, *(const MdExpr *)b);
}

void
md_sort (MdList list)
{
  if (list.count > 1)
    qsort (list.items, list.count, sizeof (MdExpr), compare_items);
}
