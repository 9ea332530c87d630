/* Drawing lit meshes so that the nearer hides the farther. */
#pragma once

#include "space/mesh.h"

typedef float MdFloats __attribute__ ((vector_size (4 * sizeof (float))));

/* A node as the camera sees it. */
typedef struct
{
  MdFloats shade; /* blue, green and red from 0 to 255, and nearness, which is positive */
  float x, y;
} MdSeen;

typedef struct
{
  const MdMesh *mesh;
  const MdSeen *nodes;
  MdColour line_colour;
  double line_width;
  double dot_width;
} MdSeenMesh;

/* With a depth buffer, in `frame`, with that many pixels to a unit, each the mean of a square of
 * `samples` a side. The nodes are in those finest pixels, from the frame's corner. */
void md_rasterise (cairo_t *cr, const MdSeenMesh *meshes, guint count, MdFrame frame, double scale,
                   int samples);

/* As polygons from back to front, for vector formats. The nodes are in units, from the corner. */
void md_paint_sorted (cairo_t *cr, const MdSeenMesh *meshes, guint count, MdFrame frame);
