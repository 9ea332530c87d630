/* A depth-buffered rasteriser with Gouraud shading, and the painter's algorithm for vector formats.
 * Cairo takes four frames' time to fill a fine mesh, and sorting fails where surfaces cross. */
#include "space/raster.h"

#define LINE_BIAS 0.012F /* of nearness, by which a line wins over the surface that it lies on */
#define SORTED_LINE_BIAS 0.05F
#define SEAM 1e-4F /* of a triangle, by which it overlaps its neighbours */

typedef guint32 Words __attribute__ ((vector_size (sizeof (MdFloats))));
typedef int Integers __attribute__ ((vector_size (sizeof (MdFloats))));

typedef struct
{
  guint32 *colours; /* premultiplied */
  float *nearness;
  int width, height;
} Canvas;

static inline Words
whole (MdFloats values)
{
  return (Words) __builtin_convertvector(values, Integers);
}

/* The first pixel whose centre is past a place, which is not negative. */
static inline int
first_centre (float place)
{
  return (int)(place + 0.5F);
}

/* The weights of the three corners are worked out for four pixels of a row at once. */
static inline void
fill_triangle (const Canvas *canvas, const MdSeen *a, const MdSeen *b, const MdSeen *c)
{
  int left = first_centre (MIN (a->x, MIN (b->x, c->x)));
  int right = first_centre (MAX (a->x, MAX (b->x, c->x)));
  int top = first_centre (MIN (a->y, MIN (b->y, c->y)));
  int bottom = first_centre (MAX (a->y, MAX (b->y, c->y)));
  float area = (b->x - a->x) * (c->y - a->y) - (c->x - a->x) * (b->y - a->y);

  if (left >= right || top >= bottom || left < 0 || top < 0 || right > canvas->width
      || bottom > canvas->height || fabsf (area) < 1e-6F)
    return;

  float inverse = 1 / area;
  float b_across = (c->y - a->y) * inverse;
  float b_down = (a->x - c->x) * inverse;
  float c_across = (a->y - b->y) * inverse;
  float c_down = (b->x - a->x) * inverse;
  MdFloats to_b = b->shade - a->shade;
  MdFloats to_c = c->shade - a->shade;

  for (int column = left; column < right; column += 4)
    {
      MdFloats x = (MdFloats){ 0.5F, 1.5F, 2.5F, 3.5F } + ((float)column - a->x);
      float y = (float)top + 0.5F - a->y;
      MdFloats u = x * b_across + y * b_down;
      MdFloats v = x * c_across + y * c_down;
      gsize at = (gsize)top * canvas->width + column;

      for (int row = top; row < bottom; row++, at += canvas->width, u += b_down, v += c_down)
        {
          MdFloats old_nearness;
          Integers old_colours;

          memcpy (&old_nearness, canvas->nearness + at, sizeof old_nearness);
          memcpy (&old_colours, canvas->colours + at, sizeof old_colours);

          MdFloats nearness = a->shade[3] + u * to_b[3] + v * to_c[3];
          Integers wins
              = (u >= -SEAM) & (v >= -SEAM) & (u + v <= 1 + SEAM) & (nearness > old_nearness);
          Integers colours
              = (Integers)(whole (a->shade[0] + u * to_b[0] + v * to_c[0])
                           | whole (a->shade[1] + u * to_b[1] + v * to_c[1]) << 8
                           | whole (a->shade[2] + u * to_b[2] + v * to_c[2]) << 16 | 0xFF000000U);

          colours = (colours & wins) | (old_colours & ~wins);
          wins = ((Integers)nearness & wins) | ((Integers)old_nearness & ~wins);
          memcpy (canvas->colours + at, &colours, sizeof colours);
          memcpy (canvas->nearness + at, &wins, sizeof wins);
        }
    }
}

/* `opacity` is out of 256. */
static inline guint32
blend (guint32 under, guint32 over, guint32 opacity)
{
  guint32 even = ((under & 0xFF00FF) * (256 - opacity) + (over & 0xFF00FF) * opacity) >> 8;
  guint32 odd = (under >> 8 & 0xFF00FF) * (256 - opacity) + (over >> 8 & 0xFF00FF) * opacity;

  return (even & 0xFF00FF) | (odd & 0xFF00FF00);
}

/* A step at a time along its longer direction, so that lines that meet do not overlap. */
static void
draw_line (const Canvas *canvas, const MdSeen *a, const MdSeen *b, float width, MdColour colour)
{
  int along = fabsf (b->y - a->y) > fabsf (b->x - a->x);
  float from[] = { a->x, a->y };
  float change[] = { b->x - a->x, b->y - a->y };
  int sizes[] = { canvas->width, canvas->height };
  int first = first_centre (MIN (from[along], from[along] + change[along]));
  int end = first_centre (MAX (from[along], from[along] + change[along]));
  float slope = change[1 - along] / change[along];
  float reach = width / 2 * sqrtf (1 + slope * slope);
  guint32 packed = md_pack_colour (colour);

  for (int step = MAX (first, 0); step < MIN (end, sizes[along]); step++)
    {
      float part = ((float)step + 0.5F - from[along]) / change[along];
      float middle = from[1 - along] + part * change[1 - along];
      float nearness = a->shade[3] + part * (b->shade[3] - a->shade[3]) + LINE_BIAS;

      for (int across = MAX (0, (int)(middle - reach));
           across <= MIN ((int)(middle + reach), sizes[1 - along] - 1); across++)
        {
          gsize at
              = along ? (gsize)step * canvas->width + across : (gsize)across * canvas->width + step;
          float cover
              = MIN ((float)across + 1, middle + reach) - MAX ((float)across, middle - reach);

          if (nearness < canvas->nearness[at] || cover <= 0)
            continue;
          canvas->colours[at]
              = blend (canvas->colours[at], packed, (guint32)(256 * cover * colour.alpha));
          if (cover * colour.alpha > 0.9)
            canvas->nearness[at] = MAX (canvas->nearness[at], nearness - LINE_BIAS);
        }
    }
}

static void
draw_dot (const Canvas *canvas, const MdSeen *dot, float radius, MdColour colour)
{
  for (int y = MAX (0, (int)(dot->y - radius));
       y <= MIN (canvas->height - 1, (int)(dot->y + radius)); y++)
    for (int x = MAX (0, (int)(dot->x - radius));
         x <= MIN (canvas->width - 1, (int)(dot->x + radius)); x++)
      {
        gsize at = (gsize)y * canvas->width + x;

        if (hypotf ((float)x + 0.5F - dot->x, (float)y + 0.5F - dot->y) <= radius
            && dot->shade[3] + 2 * LINE_BIAS > canvas->nearness[at])
          {
            canvas->colours[at] = md_pack_colour (colour);
            canvas->nearness[at] = dot->shade[3] + 2 * LINE_BIAS;
          }
      }
}

/* In place, each pixel from a square of four. */
static void
halve (const Canvas *canvas)
{
  for (int row = 0; row < canvas->height / 2; row++)
    {
      const guint32 *upper = canvas->colours + (gsize)2 * row * canvas->width;
      const guint32 *lower = upper + canvas->width;

      for (int k = 0; k < canvas->width; k += 2)
        canvas->colours[(gsize)row * canvas->width + k / 2]
            = blend (blend (upper[k], upper[k + 1], 128), blend (lower[k], lower[k + 1], 128), 128);
    }
}

void
md_rasterise (cairo_t *cr, const MdSeenMesh *meshes, guint count, MdFrame frame, double scale,
              int samples)
{
  int width = (int)ceil (frame.width * scale);
  int height = (int)ceil (frame.height * scale);
  gsize size
      = (gsize)width * height * samples * samples + 4; /* the last four may be read together */
  g_autofree guint32 *colours = g_try_new0 (guint32, size);
  g_autofree float *nearness = g_try_new0 (float, size);
  Canvas canvas = { colours, nearness, width * samples, height * samples };

  if (colours == NULL || nearness == NULL)
    return;
  for (const MdSeenMesh *seen = meshes; seen < meshes + count; seen++)
    {
      const guint *corners = (const guint *)seen->mesh->triangles->data;

      for (guint k = 0; k < seen->mesh->triangles->len; k += 3)
        fill_triangle (&canvas, seen->nodes + corners[k], seen->nodes + corners[k + 1],
                       seen->nodes + corners[k + 2]);
    }
  for (const MdSeenMesh *seen = meshes; seen < meshes + count; seen++)
    {
      const guint *ends = (const guint *)seen->mesh->lines->data;

      for (guint k = 0; k < seen->mesh->lines->len; k += 2)
        draw_line (&canvas, seen->nodes + ends[k], seen->nodes + ends[k + 1],
                   (float)(seen->line_width * scale * samples), seen->line_colour);
      for (guint k = 0; k < seen->mesh->dots->len; k++)
        draw_dot (&canvas, seen->nodes + g_array_index (seen->mesh->dots, guint, k),
                  (float)(seen->dot_width / 2 * scale * samples), seen->line_colour);
    }
  if (samples == 2)
    halve (&canvas);

  cairo_surface_t *image = cairo_image_surface_create_for_data (
      (guint8 *)colours, CAIRO_FORMAT_ARGB32, width, height, canvas.width * (int)sizeof *colours);
  cairo_save (cr);
  cairo_translate (cr, frame.x, frame.y);
  cairo_scale (cr, 1 / scale, 1 / scale);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
  cairo_surface_finish (image);
  cairo_surface_destroy (image);
}

typedef struct
{
  float nearness;
  int count; /* of corners */
  const guint *corners;
  const MdSeenMesh *seen;
} Piece;

static int
compare_pieces (const void *a, const void *b)
{
  return (((const Piece *)a)->nearness > ((const Piece *)b)->nearness)
         - (((const Piece *)a)->nearness < ((const Piece *)b)->nearness);
}

static void
add_pieces (GArray *pieces, const MdSeenMesh *seen, const GArray *indices, int count)
{
  for (guint k = 0; k < indices->len; k += count)
    {
      Piece piece
          = { count < 3 ? SORTED_LINE_BIAS : 0, count, &g_array_index (indices, guint, k), seen };

      for (int i = 0; i < count; i++)
        piece.nearness += seen->nodes[piece.corners[i]].shade[3] / (float)count;
      g_array_append_val (pieces, piece);
    }
}

static void
paint_piece (cairo_t *cr, const Piece *piece)
{
  MdFloats shade = { 0 };
  MdColour line = piece->seen->line_colour;

  for (int i = 0; i < MAX (piece->count, 2); i++)
    {
      const MdSeen *node = piece->seen->nodes + piece->corners[i % piece->count];

      cairo_line_to (cr, node->x, node->y);
      shade += node->shade / (255.0F * (float)MAX (piece->count, 2));
    }
  /* A line is mixed with its surface beforehand, since its round ends overlap. A triangle is
   * outlined to close the seams that smoothing leaves. */
  line.alpha = piece->count < 3 ? line.alpha : 0;
  cairo_set_source_rgb (cr, shade[2] + line.alpha * (line.red - shade[2]),
                        shade[1] + line.alpha * (line.green - shade[1]),
                        shade[0] + line.alpha * (line.blue - shade[0]));
  cairo_set_line_width (cr, piece->count == 3   ? 0.6
                            : piece->count == 2 ? piece->seen->line_width
                                                : piece->seen->dot_width);
  if (piece->count == 3)
    {
      cairo_close_path (cr);
      cairo_fill_preserve (cr);
    }
  cairo_stroke (cr);
}

void
md_paint_sorted (cairo_t *cr, const MdSeenMesh *meshes, guint count, MdFrame frame)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  for (const MdSeenMesh *seen = meshes; seen < meshes + count; seen++)
    {
      add_pieces (pieces, seen, seen->mesh->triangles, 3);
      add_pieces (pieces, seen, seen->mesh->lines, 2);
      add_pieces (pieces, seen, seen->mesh->dots, 1);
    }
  g_array_sort (pieces, compare_pieces);
  cairo_save (cr);
  cairo_translate (cr, frame.x, frame.y);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (guint k = 0; k < pieces->len; k++)
    paint_piece (cr, &g_array_index (pieces, Piece, k));
  cairo_restore (cr);
}
