/* Where a relation in x and y holds, after Tupper's method.
 *
 * Interval arithmetic proves it true or false over the squares of a quadtree. In a cell that is
 * left, a comparison that is continuous and changes sign has an edge, which marching squares
 * places. A cell with no edge near it is searched for what is smaller: a speck, a curve that
 * touches 0 without crossing it, or one that hugs a pole. Tiles are independent, and are shared out
 * among threads. */
#include "plane/logic.h"
#include "plane/plane.h"

#define TILE 32 /* cells along a side */
#define SUBSAMPLES 4
#define SMALL 4 /* cells along a square that is 0 throughout if it is at five points */
#define FINEST (1.0 / 1048576) /* of a cell: the box in which a search gives up or is convinced */
#define FINEST_LINE 1e-11
#define MOST_BOXES 400 /* in the search of a cell */
#define FEWEST_BOXES 12
#define SEARCH_EFFORT 8e5 /* operations for a tile */
#define DIP 0.05
#define MOST_DESCENTS 40
#define DESCENT_BOXES 40 /* what a descent is worth */
#define DRAFT_CELL 3
#define CHEAP 400 /* the cost that is afforded in every pixel */

typedef struct
{
  guint8 of[MD_MOST_ATOMS];
  guint8 flaws[MD_MOST_ATOMS];
} Verdicts;

/* In cells. */
typedef struct
{
  double x, y, width, height;
} Box;

typedef struct
{
  MdLogic logic;
  MdFigure *figure;
  MdAxis axes[2]; /* in cells, and offset from the origin */
  double origin[2];
  bool is_deep, has_inequality;
  double cost;
  const MdRendering *how;
  MdFigure *tiles;
  int tiles_across;
  int has_area;
} Solver;

typedef struct
{
  Solver *solver;
  MdFigure *edges;
  int x, y;
  double *corners; /* each atom's value at each, or infinity until it is needed */
  bool is_inked[TILE][TILE];
  GArray *pending; /* of Cell */
  int budget;
} Tile;

typedef struct
{
  int x, y;
  Verdicts verdicts;
} Cell;

MdFigure
md_figure_new (const MdPlane *plane)
{
  return (MdFigure){ md_path_new (plane->frame.width, plane->frame.height),
                     md_path_new (plane->frame.width, plane->frame.height) };
}

void
md_figure_clear (MdFigure *figure)
{
  md_path_clear (&figure->solid);
  md_path_clear (&figure->dashed);
  g_free (figure->cover);
}

static void
set_intervals (MdInterval *intervals, const Solver *solver, Box box)
{
  intervals[0] = md_interval (md_axis_value (&solver->axes[0], box.x),
                              md_axis_value (&solver->axes[0], box.x + box.width));
  intervals[1] = md_interval (md_axis_value (&solver->axes[1], box.y),
                              md_axis_value (&solver->axes[1], box.y + box.height));
}

static bool
is_loose (MdInterval value, double part)
{
  return value.low < value.high
         && (md_interval_contains (value, 0)
             || value.high - value.low > part * MAX (value.low, -value.high));
}

/* Clear of 0 and within a `part` of its own size, if Arb can make it so. */
static MdInterval
enclose_point (const Solver *solver, int atom, double x, double y, double part)
{
  const MdEvaluator *f = solver->logic.atoms[atom].f;
  MdInterval point[2];

  set_intervals (point, solver, (Box){ x, y });

  MdInterval value = solver->is_deep ? MD_ANYTHING : md_evaluate_over (f, point);
  for (int round = 0; round < 2 && is_loose (value, part); round++)
    value = md_evaluate_precisely (f, solver->origin, point, 0, round == 0 ? INFINITY : 1e-100);
  return value;
}

/* A value with the right sign, which is 0 only if Arb cannot tell it from 0. */
static double
sure_value (const Solver *solver, int atom, double x, double y)
{
  MdInterval value = enclose_point (solver, atom, x, y, INFINITY);

  if (md_interval_contains (value, 0))
    return value.high - value.low <= 1e-100 ? 0 : NAN;
  return CLAMP (md_interval_middle (value), -1e150, 1e150);
}

static double
quick_value (const Solver *solver, int atom, double x, double y)
{
  return solver->is_deep ? sure_value (solver, atom, x, y)
                         : md_evaluate_at (solver->logic.atoms[atom].f,
                                           (double[]){ md_axis_value (&solver->axes[0], x),
                                                       md_axis_value (&solver->axes[1], y) });
}

static double
corner_value (const Tile *tile, int atom, int x, int y)
{
  double *value = &tile->corners[(atom * (TILE + 1) + y - tile->y) * (TILE + 1) + x - tile->x];

  if (isinf (*value))
    *value = sure_value (tile->solver, atom, x, y);
  return *value;
}

/* Decides what it can of the atoms that are still open. */
static MdCertainty
judge (const Solver *solver, Box box, Verdicts *verdicts)
{
  MdInterval intervals[2];

  set_intervals (intervals, solver, box);
  for (int i = 0; i < solver->logic.count; i++)
    {
      const MdAtom *atom = &solver->logic.atoms[i];

      if (verdicts->of[i] != MD_PERHAPS)
        continue;

      MdInterval value = solver->is_deep ? md_evaluate_precisely (atom->f, solver->origin,
                                                                  intervals, 0, INFINITY)
                                         : md_evaluate_over (atom->f, intervals);
      verdicts->of[i] = (guint8)md_atom_verdict (atom, value);
      verdicts->flaws[i] = (guint8)value.flaws;
      if (verdicts->of[i] == MD_PERHAPS && (value.flaws & MD_BROKEN) != 0 && !solver->is_deep
          && box.width <= SMALL
          && !md_may_reach (atom->f, intervals, atom->holds_below ? -INFINITY : 0,
                            atom->holds_above ? INFINITY : 0))
        verdicts->of[i] = MD_NEVER;
    }
  return md_logic_verdict (&solver->logic, verdicts->of);
}

/* The verdicts at a point. `skipped` is an atom to leave open, or -1. */
static void
judge_point (const Solver *solver, const Verdicts *verdicts, double x, double y, int skipped,
             guint8 *at_point)
{
  for (int i = 0; i < solver->logic.count; i++)
    {
      const MdAtom *atom = &solver->logic.atoms[i];

      if (verdicts->of[i] != MD_PERHAPS || i == skipped)
        at_point[i] = verdicts->of[i];
      else
        at_point[i] = (atom->holds_below || atom->holds_above)
                              && md_atom_holds (atom, quick_value (solver, i, x, y))
                          ? MD_ALWAYS
                          : MD_NEVER;
    }
}

static bool
holds_with (const Solver *solver, guint8 *verdicts, int atom, bool holds)
{
  guint8 before = verdicts[atom];

  verdicts[atom] = holds ? MD_ALWAYS : MD_NEVER;

  bool does = md_logic_verdict (&solver->logic, verdicts) == MD_ALWAYS;
  verdicts[atom] = before;
  return does;
}

static void
fill (Tile *tile, int x, int y, int size, guint8 cover)
{
  const MdFigure *figure = tile->solver->figure;

  g_atomic_int_set (&tile->solver->has_area, 1);
  for (int row = y; row < MIN (y + size, figure->rows); row++)
    {
      memset (figure->cover + (gsize)row * figure->columns + x, cover,
              MIN (size, figure->columns - x));
      memset (&tile->is_inked[row - tile->y][x - tile->x], true, size);
    }
}

static void
draw_edge (Tile *tile, const Cell *cell, bool is_solid, const double *from, const double *to)
{
  double side = tile->solver->figure->cell;

  md_path_add (is_solid ? &tile->edges->solid : &tile->edges->dashed, (cell->x + from[0]) * side,
               (cell->y + from[1]) * side, (cell->x + to[0]) * side, (cell->y + to[1]) * side);
  tile->is_inked[cell->y - tile->y][cell->x - tile->x] |= is_solid;
}

/* Where f oscillates within a cell, its corners may agree though its inside does not. Then this
 * gives the two ends of a dot. */
static int
cross_inside (const Solver *solver, const Cell *cell, int atom, double corner, double ends[4][2])
{
  static const double places[][2] = { { 0.5123, 0.4871 },
                                      { 0.2718, 0.3679 },
                                      { 0.7071, 0.2929 },
                                      { 0.3821, 0.7549 },
                                      { 0.6931, 0.6542 } };

  for (size_t k = 0; k < G_N_ELEMENTS (places); k++)
    {
      double x = cell->x + places[k][0];
      double y = cell->y + places[k][1];

      if (quick_value (solver, atom, x, y) * corner < 0
          && sure_value (solver, atom, x, y) * corner < 0)
        {
          ends[0][0] = ends[0][1] = ends[1][0] = ends[1][1] = 0.5;
          return 2;
        }
    }
  return 0;
}

/* A zero of an atom is an edge if the relation's truth depends on that atom there. */
static void
draw_edges (Tile *tile, const Cell *cell, int i)
{
  const Solver *solver = tile->solver;
  const MdAtom *atom = &solver->logic.atoms[i];
  double corners[4];
  double ends[4][2];
  guint8 at_point[MD_MOST_ATOMS];

  for (int k = 0; k < 4; k++)
    corners[k] = corner_value (tile, i, cell->x + (k == 1 || k == 2), cell->y + (k >= 2));

  int count = md_cross_cell (corners, ends);
  if (count == 0 && cell->verdicts.flaws[i] == 0)
    count = cross_inside (solver, cell, i, corners[0], ends);
  for (int k = 0; k < count; k += 2)
    {
      judge_point (solver, &cell->verdicts, cell->x + (ends[k][0] + ends[k + 1][0]) / 2,
                   cell->y + (ends[k][1] + ends[k + 1][1]) / 2, i, at_point);
      if (holds_with (solver, at_point, i, true) != holds_with (solver, at_point, i, false))
        draw_edge (tile, cell, holds_with (solver, at_point, i, atom->holds_at), ends[k],
                   ends[k + 1]);
    }
}

static void
solve_cell (Tile *tile, const Cell *cell)
{
  const Solver *solver = tile->solver;
  int side = solver->how->is_draft || solver->is_deep || solver->cost > CHEAP ? 2 : SUBSAMPLES;
  int inside = 0;
  guint8 at_point[MD_MOST_ATOMS];

  for (int k = 0; k < side * side && solver->has_inequality; k++)
    {
      div_t place = div (k, side);

      /* Askew, since round places are the likeliest to be exceptions. */
      judge_point (solver, &cell->verdicts, cell->x + (place.rem + 0.5123) / side,
                   cell->y + (place.quot + 0.4871) / side, -1, at_point);
      inside += md_logic_verdict (&solver->logic, at_point) == MD_ALWAYS;
    }
  if (inside > 0)
    fill (tile, cell->x, cell->y, 1, (guint8)(255 * inside / (side * side)));
  for (int i = 0; i < solver->logic.count; i++)
    if (cell->verdicts.of[i] == MD_PERHAPS && (cell->verdicts.flaws[i] & MD_BROKEN) == 0)
      draw_edges (tile, cell, i);
  if (!solver->how->is_draft && !tile->is_inked[cell->y - tile->y][cell->x - tile->x])
    g_array_append_vals (tile->pending, cell, 1);
}

/* An equation such as |x| = x holds over an area, which intervals cannot prove. */
static bool
vanishes (const Tile *tile, int atom, int x, int y, int size)
{
  for (int k = 0; k < 4; k++)
    if (corner_value (tile, atom, x + size * (k & 1), y + size * (k >> 1)) != 0)
      return false;
  return sure_value (tile->solver, atom, x + 0.4123 * size, y + 0.5731 * size) == 0;
}

static void
solve_square (Tile *tile, int x, int y, int size, const Verdicts *outer)
{
  const Solver *solver = tile->solver;
  Cell cell = { x, y, *outer };

  if (x >= solver->figure->columns || y >= solver->figure->rows
      || md_is_cancelled (solver->how->cancelled))
    return;

  MdCertainty verdict = judge (solver, (Box){ x, y, size, size }, &cell.verdicts);
  for (int i = 0; i < solver->logic.count && verdict == MD_PERHAPS && (size == SMALL || size == 1);
       i++)
    if (cell.verdicts.of[i] == MD_PERHAPS && (size == 1 || cell.verdicts.flaws[i] == 0)
        && vanishes (tile, i, x, y, size))
      {
        cell.verdicts.of[i] = solver->logic.atoms[i].holds_at ? MD_ALWAYS : MD_NEVER;
        verdict = md_logic_verdict (&solver->logic, cell.verdicts.of);
      }
  if (verdict == MD_ALWAYS)
    fill (tile, x, y, size, 255);
  else if (verdict == MD_PERHAPS && size == 1)
    solve_cell (tile, &cell);
  else if (verdict == MD_PERHAPS)
    for (int k = 0; k < 4; k++)
      solve_square (tile, x + size / 2 * (k & 1), y + size / 2 * (k >> 1), size / 2,
                    &cell.verdicts);
}

/* Whether values at the box's corners prove that the atom holds somewhere in it. */
static bool
is_witnessed (const Solver *solver, int i, Box box, bool is_continuous,
              double (*value_at) (const Solver *, int, double, double))
{
  const MdAtom *atom = &solver->logic.atoms[i];
  bool below = false;
  bool above = false;

  for (int k = 0; k < 4; k += box.width == 0 || box.height == 0 ? 3 : 1)
    {
      double value
          = value_at (solver, i, box.x + box.width * (k & 1), box.y + box.height * (k >> 1));

      if (md_atom_holds (atom, value))
        return true;
      below |= value < 0;
      above |= value > 0;
    }
  return is_continuous && below && above;
}

/* Beside a hole such as that of x/sin(x), every enclosure is wide enough to hold 0. A true zero
 * also has values that are small against those a cell away, where any are defined. */
static bool
dips (const Solver *solver, int atom, double x, double y)
{
  double around = NAN;

  for (int k = 0; k < 4; k++)
    around = fmax (around, fabs (quick_value (solver, atom, x + (k == 0) - (k == 1),
                                              y + (k == 2) - (k == 3))));
  return !(fabs (sure_value (solver, atom, x, y)) > DIP * around);
}

static double
magnitude (const Solver *solver, int atom, double x, double y)
{
  MdInterval value = enclose_point (solver, atom, x, y, 1e-3);

  return md_interval_contains (value, 0) ? 0 : fabs (md_interval_middle (value));
}

/* Goes downhill in ever shorter steps. About a zero the sides stay steep against the value, however
 * near one looks, but a valley that stops short of 0 turns out to have a flat floor. */
static bool
levels_off (const Solver *solver, int atom, double x, double y)
{
  double least = magnitude (solver, atom, x, y);
  double step = 1.0 / 64;

  for (int round = 0; round < MOST_DESCENTS && step >= FINEST && least > 0; round++)
    {
      double from[] = { x, y };
      double most = NAN;

      for (int k = 0; k < 4; k++)
        {
          double to[]
              = { from[0] + step * ((k == 0) - (k == 1)), from[1] + step * ((k == 2) - (k == 3)) };
          double value = magnitude (solver, atom, to[0], to[1]);

          most = fmax (most, value);
          if (value < 0.999 * least)
            {
              least = value;
              x = to[0];
              y = to[1];
            }
        }
      if (x != from[0] || y != from[1])
        continue;
      if (most < (1 + DIP) * least)
        return true;
      step /= 8;
    }
  return false;
}

static bool
reaches_zero (Tile *tile, int atom, Box box)
{
  const Solver *solver = tile->solver;
  double x = box.x + box.width / 2;
  double y = box.y + box.height / 2;
  MdInterval intervals[2];

  set_intervals (intervals, solver, box);
  if (!dips (solver, atom, x, y)
      || !md_interval_contains (md_evaluate_precisely (solver->logic.atoms[atom].f, solver->origin,
                                                       intervals, 0, INFINITY),
                                0))
    return false;

  bool stops_short = levels_off (solver, atom, x, y);
  tile->budget -= stops_short ? DESCENT_BOXES : 0;
  return !stops_short;
}

/* In a box this small, whether the atoms that may be 0 are near enough to count. */
static bool
touches (Tile *tile, Box box, Verdicts *verdicts)
{
  const Solver *solver = tile->solver;

  for (int i = 0; i < solver->logic.count; i++)
    if (verdicts->of[i] == MD_PERHAPS)
      verdicts->of[i] = solver->logic.atoms[i].holds_at && (verdicts->flaws[i] & MD_BROKEN) == 0
                                && reaches_zero (tile, i, box)
                            ? MD_ALWAYS
                            : MD_NEVER;
  return md_logic_verdict (&solver->logic, verdicts->of) == MD_ALWAYS;
}

static double
distance_from_zero (const Solver *solver, Box box, const Verdicts *verdicts)
{
  double distance = 0;

  for (int i = 0; i < solver->logic.count; i++)
    if (verdicts->of[i] == MD_PERHAPS)
      distance += fabs (quick_value (solver, i, box.x + box.width / 2, box.y + box.height / 2));
  return distance;
}

/* Looks for a point of the relation in a box or along a line, halving it across its longer side and
 * trying first the half that is nearer to a zero. `found` gets the place. */
static bool
search (Tile *tile, Box box, const Verdicts *outer, double *found)
{
  const Solver *solver = tile->solver;
  Verdicts verdicts = *outer;
  MdCertainty verdict = tile->budget-- > 0 ? judge (solver, box, &verdicts) : MD_NEVER;
  bool is_line = box.width == 0 || box.height == 0;

  found[0] = box.x + box.width / 2;
  found[1] = box.y + box.height / 2;
  if (verdict != MD_PERHAPS)
    return verdict == MD_ALWAYS;
  for (int i = 0; i < solver->logic.count; i++)
    if (verdicts.of[i] == MD_PERHAPS && holds_with (solver, verdicts.of, i, true)
        && is_witnessed (solver, i, box, verdicts.flaws[i] == 0, quick_value)
        && is_witnessed (solver, i, box, verdicts.flaws[i] == 0, sure_value))
      return true;
  if (MAX (box.width, box.height) <= (is_line ? FINEST_LINE : FINEST))
    return touches (tile, box, &verdicts);

  Box halves[] = { box, box };
  if (box.width > box.height)
    halves[1].x += halves[0].width = halves[1].width = box.width / 2;
  else
    halves[1].y += halves[0].height = halves[1].height = box.height / 2;

  int first = distance_from_zero (solver, halves[1], &verdicts)
              < distance_from_zero (solver, halves[0], &verdicts);
  return search (tile, halves[first], &verdicts, found)
         || search (tile, halves[1 - first], &verdicts, found);
}

static bool
is_near_ink (const Tile *tile, const Cell *cell)
{
  for (int y = MAX (0, cell->y - tile->y - 1); y <= MIN (TILE - 1, cell->y - tile->y + 1); y++)
    for (int x = MAX (0, cell->x - tile->x - 1); x <= MIN (TILE - 1, cell->x - tile->x + 1); x++)
      if (tile->is_inked[y][x])
        return true;
  return false;
}

/* A curve longer than a cell crosses the middle line of one, and a line is far cheaper to search
 * than a box. What the tile can spend is shared among its cells. */
static void
search_cells (Tile *tile)
{
  GArray *pending = tile->pending;
  double effort = SEARCH_EFFORT / tile->solver->cost;

  for (guint k = pending->len; k-- > 0;)
    if (is_near_ink (tile, &g_array_index (pending, Cell, k)))
      g_array_remove_index_fast (pending, k);
  for (guint k = 0; k < pending->len && !md_is_cancelled (tile->solver->how->cancelled); k++)
    {
      const Cell *cell = &g_array_index (pending, Cell, k);
      Box places[] = { { cell->x, cell->y + 0.4871, 1, 0 },
                       { cell->x + 0.5123, cell->y, 0, 1 },
                       { cell->x, cell->y, 1, 1 } };
      double found[2];
      bool is_found = false;

      for (size_t i = 0; i < G_N_ELEMENTS (places) && !is_found; i++)
        {
          int budget = tile->budget
              = (int)CLAMP (effort / (pending->len - k), FEWEST_BOXES, MOST_BOXES);

          is_found = search (tile, places[i], &cell->verdicts, found);
          effort -= budget - MAX (tile->budget, 0);
        }
      if (is_found)
        {
          double dot[] = { found[0] - cell->x, found[1] - cell->y };

          draw_edge (tile, cell, true, dot, dot);
        }
    }
}

static void
solve_tile (int index, void *data)
{
  Solver *solver = data;
  gsize corner_count = (gsize)solver->logic.count * (TILE + 1) * (TILE + 1);
  g_autofree double *corners = g_new (double, corner_count);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Cell));
  Tile tile = { solver,
                &solver->tiles[index],
                index % solver->tiles_across * TILE,
                index / solver->tiles_across * TILE,
                corners,
                .pending = pending };
  Verdicts open;

  for (gsize k = 0; k < corner_count; k++)
    corners[k] = INFINITY;
  memset (&open, MD_PERHAPS, sizeof open);
  solve_square (&tile, tile.x, tile.y, TILE, &open);
  search_cells (&tile);
}

static void
move_lines (MdPath *to, const MdPath *from)
{
  g_array_append_vals (to->vertices, from->vertices->data, from->vertices->len);
}

void
md_solve_relation (MdFigure *figure, const MdPlot *plot, const MdGraph *graph, const MdPlane *plane,
                   const MdRendering *how)
{
  Solver solver = { .figure = figure, .axes = { plane->axes[0], plane->axes[1] }, .how = how };

  md_logic_init (&solver.logic, plot, graph);
  for (int i = 0; i < solver.logic.count; i++)
    {
      solver.cost += md_evaluator_cost (solver.logic.atoms[i].f);
      solver.has_inequality
          |= solver.logic.atoms[i].holds_below || solver.logic.atoms[i].holds_above;
    }
  for (int i = 0; i < 2; i++)
    solver.origin[i] = md_axis_shift (&solver.axes[i]);
  solver.is_deep = solver.origin[0] != 0 || solver.origin[1] != 0;
  solver.cost *= solver.is_deep ? 20 : 1;
  figure->cell = how->is_draft ? ceil (DRAFT_CELL * MAX (1, sqrt (solver.cost / CHEAP * 4)))
                 : solver.cost > 8 * CHEAP ? 2
                                           : 1;
  for (int i = 0; i < 2; i++)
    solver.axes[i].length /= figure->cell;
  figure->columns = (int)ceil (solver.axes[0].length);
  figure->rows = (int)ceil (solver.axes[1].length);
  figure->cover = g_malloc0_n (figure->columns, figure->rows);
  solver.tiles_across = (figure->columns + TILE - 1) / TILE;

  int count = solver.tiles_across * ((figure->rows + TILE - 1) / TILE);
  g_autofree MdFigure *tiles = solver.tiles = g_new (MdFigure, count);

  for (int k = 0; k < count; k++)
    tiles[k] = md_figure_new (plane);
  md_share_out (count, solve_tile, &solver);
  for (int k = 0; k < count; k++)
    {
      move_lines (&figure->solid, &tiles[k].solid);
      move_lines (&figure->dashed, &tiles[k].dashed);
      md_figure_clear (&tiles[k]);
    }
  md_path_chain (&figure->solid);
  md_path_chain (&figure->dashed);
  if (!solver.has_area)
    g_clear_pointer (&figure->cover, g_free);
  md_logic_clear (&solver.logic);
}
