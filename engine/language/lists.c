/* Vectors as lists. As in muLisp, taking apart what has no parts is no error. */
#include "algebra/apply.h"
#include "algebra/relation.h"
#include "core/order.h"

static MdArgs
elements_of (const char *function, MdExpr u)
{
  if (!md_is_vector (u))
    md_fail (MD_ERROR, _ ("%s needs a vector"), function);
  return md_args (u);
}

static void
push_all (MdList *list, MdArgs elements)
{
  for (size_t i = 0; i < elements.count; i++)
    md_push (list, elements.items[i]);
}

static MdExpr
first (MdExpr u)
{
  return !md_is_vector (u) ? u : u->count > 0 ? md_arg (u, 0) : MD_UNDEFINED;
}

static MdExpr
rest (MdExpr u)
{
  return md_vector (md_is_vector (u) ? md_args_from (md_args (u), 1) : (MdArgs){ 0, NULL });
}

static MdExpr
adjoin (MdArgs args)
{
  MdList list = { 0 };

  md_push (&list, args.items[0]);
  push_all (&list, elements_of ("adjoin", args.items[1]));
  return md_vector (md_list_args (list));
}

static MdExpr
append (MdArgs args)
{
  MdList list = { 0 };

  for (size_t i = 0; i < args.count; i++)
    push_all (&list, elements_of ("append", args.items[i]));
  return md_vector (md_list_args (list));
}

static MdExpr
reverse (MdExpr u)
{
  MdList list = { 0 };

  for (size_t i = elements_of ("reverse", u).count; i-- > 0;)
    md_push (&list, md_arg (u, i));
  return md_vector (md_list_args (list));
}

/* Vectors go as words do in a dictionary. */
static int
compare_values (MdExpr u, MdExpr v)
{
  if (md_equal (u, v))
    return 0;
  if (md_is_vector (u) && md_is_vector (v))
    {
      int order = 0;

      for (size_t i = 0; i < MIN (u->count, v->count) && order == 0; i++)
        order = compare_values (md_arg (u, i), md_arg (v, i));
      return order != 0 ? order : (u->count > v->count) - (u->count < v->count);
    }
  if (md_kind (u) == MD_NODE_TEXT && md_kind (v) == MD_NODE_TEXT)
    return md_compare_kernels (u, v);

  MdTruth is_less = md_truth (md_relate (MD_LESS, md_canonical (u), md_canonical (v)));
  if (is_less == MD_UNKNOWN)
    md_fail (MD_UNABLE, _ ("sort cannot tell which of two elements is the smaller"));
  return is_less == MD_YES
             ? -1
             : md_truth (md_relate (MD_LESS, md_canonical (v), md_canonical (u))) == MD_YES;
}

/* A merge sort of its own, since a comparison may fail, and qsort would then leak. */
static void
merge_sort (MdExpr *items, MdExpr *spare, size_t count)
{
  size_t half = count / 2;

  if (count < 2)
    return;
  merge_sort (items, spare, half);
  merge_sort (items + half, spare, count - half);
  memcpy (spare, items, half * sizeof (MdExpr));
  for (size_t left = 0, right = half, out = 0; left < half; out++)
    {
      MdMark mark = md_mark ();

      items[out] = right < count && compare_values (items[right], spare[left]) < 0 ? items[right++]
                                                                                   : spare[left++];
      md_release (mark);
    }
}

static MdExpr
sort (MdExpr u)
{
  MdList list = { 0 };

  push_all (&list, elements_of ("sort", u));
  merge_sort (list.items, md_new (MdExpr, list.count), list.count);
  return md_vector (md_list_args (list));
}

MD_FUNCTION (first)
    = { .manual = { "first", "v", N_ ("The first element of a vector"), "first([a, b, c])", "a" },
        .flags = MD_STRUCTURAL,
        .unary = first };

MD_FUNCTION (rest) = { .manual = { "rest", "v", N_ ("A vector without its first element"),
                                   "rest([a, b, c])", "[b,c]" },
                       .flags = MD_STRUCTURAL,
                       .unary = rest };

MD_FUNCTION (adjoin) = { .manual = { "adjoin", "u, v", N_ ("The vector v with u put in front"),
                                     "adjoin(a, [b, c])", "[a,b,c]" },
                         .flags = MD_STRUCTURAL,
                         .apply = adjoin };

MD_FUNCTION (append) = { .manual = { "append", "v...", N_ ("Vectors joined end to end"),
                                     "append([a], [], [b, c])", "[a,b,c]" },
                         .flags = MD_STRUCTURAL,
                         .apply = append };

MD_FUNCTION (reverse) = { .manual = { "reverse", "v", N_ ("A vector in the opposite order"),
                                      "reverse([a, b, c])", "[c,b,a]" },
                          .flags = MD_STRUCTURAL,
                          .unary = reverse };

MD_FUNCTION (sort) = { .manual = { "sort", "v", N_ ("A vector in rising order"),
                                   "sort([pi, 3, -1, sqrt(10)])", "[-1,3,pi,sqrt(10)]" },
                       .flags = MD_STRUCTURAL,
                       .unary = sort };
