/* Three-valued logic over a relation. Negations are pushed down into the comparisons, so that
 * neither a comparison nor its negation holds where it is undefined. */
#include "plane/logic.h"

/* More than MD_MOST_ATOMS if any part is not a comparison. */
static size_t
count_atoms (const MdToken *token)
{
  MdTokenKind kind = md_token_kind (token);
  size_t count = 0;

  if (kind < MD_EQUAL || kind > MD_XOR)
    return MD_MOST_ATOMS + 1;
  if (kind <= MD_CHAIN)
    return md_token_arity (token) - 1;
  MD_EACH_OPERAND (operand, i, token)
    count += count_atoms (operand);
  return count;
}

bool
md_logic_accepts (const MdToken *formula)
{
  return count_atoms (formula) <= MD_MOST_ATOMS;
}

typedef struct
{
  MdLogic *logic;
  const MdPlot *plot;
  const MdGraph *graph;
} Builder;

static void
add_step (const Builder *builder, MdTokenKind kind)
{
  g_array_append_val (builder->logic->steps, kind);
}

static void
add_atom (const Builder *builder, MdTokenKind kind, const MdToken *left, const MdToken *right,
          bool is_negated)
{
  builder->logic->atoms[builder->logic->count++] = (MdAtom){
    md_graph_evaluator (builder->plot, builder->graph, left, right),
    is_negated != (kind == MD_UNEQUAL || kind == MD_LESS || kind == MD_LESS_EQUAL),
    is_negated != (kind == MD_EQUAL || kind == MD_LESS_EQUAL || kind == MD_GREATER_EQUAL),
    is_negated != (kind == MD_UNEQUAL || kind == MD_GREATER || kind == MD_GREATER_EQUAL),
  };
  add_step (builder, MD_EQUAL);
}

static void
build (const Builder *builder, const MdToken *token, bool is_negated)
{
  MdTokenKind kind = md_token_kind (token);
  const MdToken *left = md_token_first (token);

  if (kind < MD_CHAIN)
    add_atom (builder, kind, left, md_token_skip (left), is_negated);
  else if (kind == MD_NOT)
    build (builder, left, !is_negated);
  else
    MD_EACH_OPERAND (operand, i, token)
      {
        if (kind != MD_CHAIN)
          build (builder, operand, is_negated && (kind != MD_XOR || i == 0));
        else if (i > 0)
          {
            add_atom (builder, md_token_kind (operand), left, md_token_first (operand), is_negated);
            left = md_token_first (operand);
          }
        if (i > (kind == MD_CHAIN))
          add_step (builder, kind == MD_XOR                  ? MD_XOR
                             : (kind == MD_OR) != is_negated ? MD_OR
                                                             : MD_AND);
      }
}

void
md_logic_init (MdLogic *logic, const MdPlot *plot, const MdGraph *graph)
{
  logic->count = 0;
  logic->steps = g_array_new (FALSE, FALSE, sizeof (MdTokenKind));
  build (&(Builder){ logic, plot, graph }, graph->value, false);
}

void
md_logic_clear (MdLogic *logic)
{
  for (int i = 0; i < logic->count; i++)
    md_evaluator_free (logic->atoms[i].f);
  g_array_unref (logic->steps);
}

MdCertainty
md_logic_verdict (const MdLogic *logic, const guint8 *verdicts)
{
  guint8 stack[MD_MOST_ATOMS];
  int top = 0;

  stack[0] = *verdicts++;
  for (guint k = 1; k < logic->steps->len; k++)
    {
      MdTokenKind kind = g_array_index (logic->steps, MdTokenKind, k);

      if (kind == MD_EQUAL)
        {
          stack[++top] = *verdicts++;
          continue;
        }

      guint8 b = stack[top--];
      guint8 a = stack[top];
      stack[top] = kind == MD_AND                       ? MIN (a, b)
                   : kind == MD_OR                      ? MAX (a, b)
                   : a == MD_PERHAPS || b == MD_PERHAPS ? MD_PERHAPS
                                                        : a ^ b;
    }
  return stack[0];
}

MdCertainty
md_atom_verdict (const MdAtom *atom, MdInterval value)
{
  bool below = value.low < 0;
  bool at = md_interval_contains (value, 0);
  bool above = value.high > 0;

  if (!(below && atom->holds_below) && !(at && atom->holds_at) && !(above && atom->holds_above))
    return MD_NEVER;
  return (value.flaws & MD_PARTIAL) == 0 && below <= atom->holds_below && at <= atom->holds_at
                 && above <= atom->holds_above
             ? MD_ALWAYS
             : MD_PERHAPS;
}
