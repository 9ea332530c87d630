/* Samples bracket each mark, intervals rule out a pole or a jump, and bisection closes in. */
#include "plane/marks.h"

#include "drawing.h"
#include "samples.h"

#define MOST_OF_A_KIND 40
#define MOST_COMPARED 8 /* curves */
#define STEPS 70
#define GOLDEN 0.3819660112501051

/* f, less g unless that is NULL. */
typedef struct
{
  const MdEvaluator *f, *g;
  const GArray *f_samples, *g_samples;
  MdPlotMark mark;
  GArray *marks;
} Search;

static double
value_at (const Search *search, double x)
{
  return md_evaluate_at (search->f, &x) - (search->g != NULL ? md_evaluate_at (search->g, &x) : 0);
}

static double
place (const Search *search, guint k)
{
  return g_array_index (search->f_samples, MdCurveSample, k).at[0];
}

static double
sampled (const Search *search, guint k)
{
  return g_array_index (search->f_samples, MdCurveSample, k).at[1]
         - (search->g != NULL ? g_array_index (search->g_samples, MdCurveSample, k).at[1] : 0);
}

static bool
is_unbroken (const Search *search, double low, double high)
{
  MdInterval box = md_interval (low, high);

  return ((md_evaluate_over (search->f, &box).flaws
           | (search->g != NULL ? md_evaluate_over (search->g, &box).flaws : 0))
          & MD_BROKEN)
         == 0;
}

static void
add_mark (const Search *search, MdPlotMarkKind kind, double x, guint before, guint after)
{
  MdPlotMark mark = search->mark;
  double step = place (search, after) - place (search, before);

  mark.kind = kind;
  mark.x = fabs (x) < 1e-6 * step ? 0 : x;
  mark.y = kind == MD_MARK_ROOT ? 0 : md_evaluate_at (search->f, &mark.x);
  mark.bracket = (MdRange){ place (search, before), place (search, after) };
  if (isfinite (mark.y))
    g_array_append_val (search->marks, mark);
}

static double
bisect (const Search *search, double low, double high, bool rises)
{
  for (int step = 0; step < STEPS; step++)
    *((value_at (search, low / 2 + high / 2) < 0) == rises ? &low : &high) = low / 2 + high / 2;
  return low / 2 + high / 2;
}

/* The least of sign f, by golden sections. */
static double
descend (const Search *search, double low, double high, double sign)
{
  for (int step = 0; step < STEPS; step++)
    {
      double left = low + GOLDEN * (high - low);
      double right = high - GOLDEN * (high - low);

      if (sign * value_at (search, left) < sign * value_at (search, right))
        high = right;
      else
        low = left;
    }
  return low / 2 + high / 2;
}

/* 1 if the samples have a trough at k, -1 if a crest, and otherwise 0. Rounding makes neither. */
static int
turn_at (const Search *search, guint k)
{
  double before = sampled (search, k - 1) - sampled (search, k);
  double after = sampled (search, k + 1) - sampled (search, k);
  double noise = 1e-13
                 * (fabs (sampled (search, k))
                    + fabs (g_array_index (search->f_samples, MdCurveSample, k).at[1]));
  bool goes_on = after != 0
                 || (k + 2 < search->f_samples->len
                     && (sampled (search, k + 2) - sampled (search, k)) * before > 0);

  return !goes_on ? 0 : before > noise && after >= 0 ? 1 : before < -noise && after <= 0 ? -1 : 0;
}

static void
find_zero (const Search *search, guint k)
{
  double before = sampled (search, k - 1);
  double here = sampled (search, k);
  double after = sampled (search, k + 1);
  int turn = turn_at (search, k);
  double x = NAN;

  if (here == 0 && before != 0 && after != 0)
    x = place (search, k);
  else if (here * after < 0 && is_unbroken (search, place (search, k), place (search, k + 1)))
    x = bisect (search, place (search, k), place (search, k + 1), here < 0);
  else if (turn * here > 0 && turn * after > 0 && fabs (here) < fabs (before + after) / 2.5)
    {
      /* It may touch 0 without crossing. */
      x = descend (search, place (search, k - 1), place (search, k + 1), turn);
      x = fabs (value_at (search, x)) < 1e-9 * fabs (before + after) ? x : NAN;
    }
  if (!isnan (x))
    add_mark (search, search->g != NULL ? MD_MARK_INTERSECTION : MD_MARK_ROOT, x, k - 1, k + 1);
}

static void
find_extremum (const Search *search, guint k)
{
  int turn = turn_at (search, k);

  if (turn != 0 && is_unbroken (search, place (search, k - 1), place (search, k + 1)))
    {
      double x = descend (search, place (search, k - 1), place (search, k + 1), turn);
      bool is_sample_as_good
          = turn * (value_at (search, place (search, k)) - value_at (search, x)) <= 0;

      add_mark (search, turn > 0 ? MD_MARK_MINIMUM : MD_MARK_MAXIMUM,
                is_sample_as_good ? place (search, k) : x, k - 1, k + 1);
    }
}

static void
scan (const Search *search, void (*find) (const Search *search, guint k), const int *cancelled)
{
  guint first = search->marks->len;

  for (guint k = 1; k + 1 < search->f_samples->len && search->marks->len <= first + MOST_OF_A_KIND
                    && !md_is_cancelled (cancelled);
       k++)
    find (search, k);
  if (search->marks->len > first + MOST_OF_A_KIND)
    g_array_set_size (search->marks, first);
}

static int
compare_marks (const void *first, const void *second)
{
  const MdPlotMark *a = first;
  const MdPlotMark *b = second;

  return (a->x > b->x) - (a->x < b->x);
}

GArray *
md_find_marks (const MdPlot *plot, const GPtrArray *samples, const int *cancelled)
{
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (MdPlotMark));
  MdEvaluator *curves[MOST_COMPARED];
  guint indices[MOST_COMPARED];
  int count = 0;

  for (guint i = 0;
       i < plot->graphs->len && count < MOST_COMPARED && !md_range_is_deep (plot->ranges[MD_X]);
       i++)
    {
      const MdGraph *graph = plot->graphs->pdata[i];

      if (graph->kind > MD_GRAPH_AREA || graph->is_hidden)
        continue;
      indices[count] = i;
      curves[count] = md_graph_evaluator (plot, graph, graph->value, NULL);

      Search search = { curves[count], NULL, samples->pdata[i], NULL, { .graph = i }, marks };
      scan (&search, find_zero, cancelled);
      scan (&search, find_extremum, cancelled);
      for (int k = 0; k < count; k++)
        {
          search.g = curves[k];
          search.g_samples = samples->pdata[search.mark.other = indices[k]];
          if (search.g_samples->len == search.f_samples->len)
            scan (&search, find_zero, cancelled);
        }
      count++;
    }
  while (count > 0)
    md_evaluator_free (curves[--count]);
  g_array_sort (marks, compare_marks);
  return marks;
}

static char *
function_in (const MdPlot *plot, const MdGraph *graph, const char *variable,
             const MdSession *session)
{
  char *text = md_print (session, graph->value, MD_DIALECT_TYPED);

  for (size_t i = 0; i <= g_strv_length (graph->parameters); i++)
    {
      const char *name = graph->parameters[i];
      char value[G_ASCII_DTOSTR_BUF_SIZE];

      if (name == NULL && strcmp (graph->variables[0], variable) == 0)
        break;

      g_autofree char *inner = text;
      text = g_strdup_printf ("subst(%s, %s, %s)", inner, name != NULL ? name : graph->variables[0],
                              name != NULL ? g_ascii_formatd (value, sizeof value, "%.15g",
                                                              md_plot_slider (plot, name)->value)
                                           : variable);
    }
  return text;
}

char *
md_mark_function (const MdPlot *plot, guint graph, const MdSession *session)
{
  const MdGraph *curve = plot->graphs->pdata[graph];

  return function_in (plot, curve, curve->variables[0], session);
}

char *
md_mark_equation (const MdPlot *plot, const MdPlotMark *mark, const MdSession *session)
{
  const char *variable = ((const MdGraph *)plot->graphs->pdata[mark->graph])->variables[0];
  g_autofree char *f = md_mark_function (plot, mark->graph, session);
  g_autofree char *g = mark->kind == MD_MARK_INTERSECTION
                           ? function_in (plot, plot->graphs->pdata[mark->other], variable, session)
                           : g_strdup ("0");

  return mark->kind == MD_MARK_MINIMUM || mark->kind == MD_MARK_MAXIMUM
             ? g_strdup_printf ("dif(%s, %s) = 0", f, variable)
             : g_strdup_printf ("%s = %s", f, g);
}
