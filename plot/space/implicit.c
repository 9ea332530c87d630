/* Meshes of f(x, y, z) = 0, by marching tetrahedra. Intervals skip the parts of space that have no
 * zero, and tell a change of sign at a pole or a jump from one at a zero. */
#include "space/mesh.h"

#define COSTLY 500
#define SECANT_STEPS 3
#define SLICES 12 /* the mesh lines are level, and about this many */

typedef struct
{
  MdMesh *mesh;
  const MdEvaluator *f;
  int side;
  double *values;        /* at the corners of the cubes; infinity until one is needed */
  GHashTable *crossings; /* from an edge to its node's index */
} Volume;

/* The grid is a little askew, so that a plane such as x = 0 does not run through its corners. */
static double
coordinate (const Volume *volume, int axis, double place)
{
  return md_range_value (volume->mesh->ranges[axis],
                         (place + 1e-5 * (axis + 1.37)) / volume->side * (1 - 1e-6));
}

static double
value_at (const Volume *volume, const double *place)
{
  return md_evaluate_at (volume->f, (double[]){ coordinate (volume, 0, place[0]),
                                                coordinate (volume, 1, place[1]),
                                                coordinate (volume, 2, place[2]) });
}

static void
place_of (const Volume *volume, int corner, double *place)
{
  for (int i = 0; i < 3; i++, corner /= volume->side + 1)
    place[i] = corner % (volume->side + 1);
}

static double
corner_value (const Volume *volume, int corner)
{
  double place[3];

  if (isinf (volume->values[corner]))
    {
      place_of (volume, corner, place);

      double value = value_at (volume, place);
      volume->values[corner] = CLAMP (value, -1e150, 1e150);
    }
  return volume->values[corner];
}

/* Its normal is the gradient. */
static guint
add_node_at (const Volume *volume, double *place, double value)
{
  MdNode3 node = md_mesh_place (volume->mesh, (double[]){ coordinate (volume, 0, place[0]),
                                                          coordinate (volume, 1, place[1]),
                                                          coordinate (volume, 2, place[2]) });
  double gradient[3];
  double largest = 1e-300;

  for (int i = 0; i < 3; i++)
    {
      place[i] += 0.01;
      gradient[i] = value_at (volume, place) - value;
      place[i] -= 0.01;
      largest = fmax (largest, fabs (gradient[i]));
    }
  for (int i = 0; i < 3; i++)
    node.normal[i] = isfinite (gradient[i]) ? (float)(gradient[i] / largest) : 0;
  return md_mesh_add_node (volume->mesh, node);
}

/* The zero between a corner where f is negative and one where it is not, by false position. */
static guint
crossing (const Volume *volume, int inner, int outer)
{
  /* Along each axis the outer corner is one of three places. */
  gsize edge = (gsize)inner * 27;
  double ends[2][3];
  double values[] = { volume->values[inner], volume->values[outer] };
  double place[3];
  double value = 0;
  void *known = NULL;

  place_of (volume, inner, ends[0]);
  place_of (volume, outer, ends[1]);
  edge += (gsize)(13 + (ends[1][0] - ends[0][0]) + 3 * (ends[1][1] - ends[0][1])
                  + 9 * (ends[1][2] - ends[0][2]));
  if (g_hash_table_lookup_extended (volume->crossings, GSIZE_TO_POINTER (edge), NULL, &known))
    return GPOINTER_TO_UINT (known);
  for (int step = 0; step < SECANT_STEPS && isfinite (value); step++)
    {
      for (int i = 0; i < 3; i++)
        place[i] = ends[0][i] + (ends[1][i] - ends[0][i]) * values[0] / (values[0] - values[1]);
      value = value_at (volume, place);
      values[value >= 0] = value;
      memcpy (ends[value >= 0], place, sizeof place);
    }

  guint node = add_node_at (volume, place, value);
  g_hash_table_insert (volume->crossings, GSIZE_TO_POINTER (edge), GUINT_TO_POINTER (node));
  return node;
}

/* A side of the polygon is a mesh line if it lies in one of the chosen levels of the grid. */
static void
add_slices (const Volume *volume, const guint *polygon, int (*edges)[2], int count)
{
  int layer = (volume->side + 1) * (volume->side + 1);

  for (int k = 0; k < count; k++)
    {
      const int *a = edges[k];
      const int *b = edges[(k + 1) % count];
      int level = a[0] / layer;

      if (level % (volume->side / SLICES) == 0 && a[1] / layer == level && b[0] / layer == level
          && b[1] / layer == level)
        md_mesh_add_line (volume->mesh, polygon[k], polygon[(k + 1) % count]);
    }
}

static void
march_tetrahedron (const Volume *volume, const int *corners)
{
  int sides[2][4];
  int counts[] = { 0, 0 };
  int edges[4][2];
  guint polygon[4];
  int count = 0;

  for (int k = 0; k < 4; k++)
    {
      double value = corner_value (volume, corners[k]);

      if (isnan (value))
        return;
      sides[value >= 0][counts[value >= 0]++] = corners[k];
    }
  /* The second row goes backwards, so that four crossings go round. */
  for (int i = 0; i < counts[0]; i++)
    for (int j = 0; j < counts[1]; j++, count++)
      {
        edges[count][0] = sides[0][i];
        edges[count][1] = sides[1][i == 1 ? counts[1] - 1 - j : j];
        polygon[count] = crossing (volume, edges[count][0], edges[count][1]);
      }
  md_mesh_add_polygon (volume->mesh, polygon, count);
  add_slices (volume, polygon, edges, count);
}

/* A cube is six tetrahedra about its diagonal, one for each order of the axes. */
static void
march_cube (const Volume *volume, const int *at)
{
  int steps[] = { 1, volume->side + 1, (volume->side + 1) * (volume->side + 1) };
  int first = at[0] + at[1] * steps[1] + at[2] * steps[2];

  for (int a = 0; a < 3; a++)
    for (int b = 0; b < 3; b++)
      if (a != b)
        march_tetrahedron (volume, (int[]){ first, first + steps[a], first + steps[a] + steps[b],
                                            first + steps[0] + steps[1] + steps[2] });
}

static void
march (const Volume *volume, const int *at, int size)
{
  MdInterval box[3];

  for (int i = 0; i < 3; i++)
    {
      if (at[i] >= volume->side || md_is_cancelled (volume->mesh->cancelled))
        return;
      box[i] = md_interval (coordinate (volume, i, at[i]), coordinate (volume, i, at[i] + size));
    }

  MdInterval value = md_evaluate_over (volume->f, box);
  if (!md_interval_contains (value, 0))
    return;
  if (size > 1)
    for (int k = 0; k < 8; k++)
      march (volume,
             (int[]){ at[0] + size / 2 * (k & 1), at[1] + size / 2 * (k >> 1 & 1),
                      at[2] + size / 2 * (k >> 2) },
             size / 2);
  else if ((value.flaws & MD_BROKEN) == 0)
    march_cube (volume, at);
}

void
md_mesh_implicit (MdMesh *mesh, const MdPlot *plot, MdDetail detail)
{
  static const int sides[][2] = {
    [MD_DETAIL_DRAFT] = { 24, 12 }, [MD_DETAIL_VECTORS] = { 36, 24 }, [MD_DETAIL_FULL] = { 72, 36 }
  };
  const MdToken *left = md_token_first (mesh->graph->value);
  g_autoptr (MdEvaluator) f = md_graph_evaluator (plot, mesh->graph, left, md_token_skip (left));
  g_autoptr (GHashTable) crossings = g_hash_table_new (NULL, NULL);
  int side = sides[detail][md_evaluator_cost (f) > COSTLY];
  int count = (side + 1) * (side + 1) * (side + 1);
  g_autofree double *values = g_new (double, count);

  for (int k = 0; k < count; k++)
    values[k] = INFINITY;
  march (&(Volume){ mesh, f, side, values, crossings }, (int[]){ 0, 0, 0 },
         1 << g_bit_storage (side));
}
