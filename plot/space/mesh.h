/* A graph in space as triangles and lines, clipped to the box, which is from -1 to 1 each way. */
#pragma once

#include "drawing.h"

typedef enum
{
  MD_DETAIL_DRAFT,
  MD_DETAIL_VECTORS,
  MD_DETAIL_FULL
} MdDetail;

typedef struct
{
  float at[3];
  float normal[3]; /* of any length */
} MdNode3;

typedef struct
{
  const MdGraph *graph;
  const MdRange *ranges;
  const int *cancelled;
  GArray *nodes;     /* of MdNode3 */
  GArray *triangles; /* three indices of nodes for each */
  GArray *lines;     /* two for each: a surface's mesh lines, or a curve */
  GArray *dots;      /* one for each */
} MdMesh;

/* `graph`, `ranges` and `cancelled` serve only while it is made. */
MdMesh *md_mesh_new (const MdPlot *plot, const MdGraph *graph, MdDetail detail,
                     const int *cancelled);
void md_mesh_free (MdMesh *mesh);

/* For the makers of meshes. */

/* The node at a point of the plot, with no normal. It is NaN if the point is not finite. */
MdNode3 md_mesh_place (const MdMesh *mesh, const double *point);
guint md_mesh_add_node (MdMesh *mesh, MdNode3 node);
/* A convex polygon of at most 8 corners. */
void md_mesh_add_polygon (MdMesh *mesh, const guint *corners, int count);
void md_mesh_add_line (MdMesh *mesh, guint from, guint to);

static inline MdNode3 *
md_mesh_node (const MdMesh *mesh, guint index)
{
  return &g_array_index (mesh->nodes, MdNode3, index);
}

void md_mesh_surface (MdMesh *mesh, const MdPlot *plot, MdDetail detail);
void md_mesh_curve (MdMesh *mesh, const MdPlot *plot, MdDetail detail);
void md_mesh_implicit (MdMesh *mesh, const MdPlot *plot, MdDetail detail);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdMesh, md_mesh_free)
