/* Plots, judged by their pixels. */
#include "export.h"
#include "plane.h"
#include "support/support.h"

#define SIZE 400

static MdPlot *
plot_of (const char *text)
{
  g_autoptr (MdPolish) formula = test_parse (text, MD_DIALECT_RESULT);
  MdPlot *plot = md_plot_new (md_plot_dimensions_for (md_polish_root (formula)));

  g_assert_true (md_plot_add (plot, md_polish_root (formula), NULL));
  md_plot_reset_view (plot);
  return plot;
}

/* Whether the curve, over [-5, 5] both ways, passes within two pixels of the point. */
static bool
is_inked (const char *text, double x, double y)
{
  g_autoptr (MdPlot) plot = plot_of (text);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_A8, SIZE, SIZE);
  cairo_t *cr = cairo_create (image);
  bool inked = false;

  md_trace_curve (cr, ((MdGraph *)plot->graphs->pdata[0])->height, (MdRange){ -5, 5 },
                  (MdRange){ -5, 5 }, (MdFrame){ 0, 0, SIZE, SIZE });
  cairo_stroke (cr);
  cairo_surface_flush (image);
  for (int k = 0; k < 25; k++)
    inked |= cairo_image_surface_get_data (image)[((int)((5 - y) * SIZE / 10) + k / 5 - 2) * SIZE
                                                  + (int)((x + 5) * SIZE / 10) + k % 5 - 2]
             > 100;
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return inked;
}

static void
test_curves (void)
{
  static const struct
  {
    const char *text;
    double x, y;
    bool inked;
  } cases[] = {
    { "tan(x)", 1.35, 4.45, true },
    { "tan(x)", G_PI / 2, 0, false },
    { "floor(x)", 1.5, 1, true },
    { "floor(x)", 2, 1.5, false },
    { "4*exp(-10^9*(x-1.013)^2)", 1.013, 3.9, true },
    { "sqrt(9-x^2)", 3, 0, true },
    { "sqrt(x)^2", -2, -2, false },
    { "sqrt(x)^2", 2, 2, true },
    { "sin(40/x)", 0.1, 0.5, true },
    { "sin(40/x)", 0.1, 1.3, false },
    { "ln(x)", 0.01, -4.6, true },
    { "10^20*x", 0, 3, true },
    { "x*(x-3)/(x-3.001)", 3, -4, true },
    { "(x^2-1)/(x-1)", 1, 4, false },
  };

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    if (is_inked (cases[i].text, cases[i].x, cases[i].y) != cases[i].inked)
      g_test_fail_printf ("%s at (%g, %g)", cases[i].text, cases[i].x, cases[i].y);
}

static void
test_view (void)
{
  g_autoptr (MdPlot) plot = plot_of ("1/(x-0.001)");
  MdFrame frame = md_plane_frame (plot, SIZE, SIZE);

  g_assert_cmpfloat (plot->ranges[1].high, <, 10);
  md_plot_pan (plot, frame.width / 2, 0, SIZE, SIZE);
  g_assert_cmpfloat_with_epsilon (plot->ranges[0].high, 0, 1e-9);
  for (int k = 0; k < 100; k++)
    md_plot_zoom (plot, 10, frame.x, frame.y, SIZE, SIZE);
  g_assert_cmpfloat_with_epsilon (plot->ranges[0].low, -14, 1);
  g_assert_true (md_range_is_usable (plot->ranges[0]));
}

static void
test_refusals (void)
{
  static const char *const cases[] = { "x*y*z", "x^2+y^2=1", "#i*x", "[]", "[x,x*y]", "f(x)" };

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (MdPolish) formula = test_parse (cases[i], MD_DIALECT_RESULT);
      g_autoptr (MdPlot) plot = md_plot_new (md_plot_dimensions_for (md_polish_root (formula)));
      g_autoptr (GError) error = NULL;

      g_assert_false (md_plot_add (plot, md_polish_root (formula), &error));
      g_assert_nonnull (error);
      g_assert_cmpuint (plot->graphs->len, ==, 0);
    }
}

static void
test_export (void)
{
  static const char *const formats[][2]
      = { { "a.png", "\x89PNG" }, { "a.SVG", "<?xml" }, { "a.pdf", "%PDF" } };
  g_autoptr (MdPlot) plot = plot_of ("z=sin(x)*cos(y)");
  g_autoptr (GError) error = NULL;

  for (size_t i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autoptr (GBytes) before = md_plot_export (plot, formats[i][0], SIZE, SIZE, 1, NULL);

      md_plot_turn (plot, 40, 10);

      g_autoptr (GBytes) after = md_plot_export (plot, formats[i][0], SIZE, SIZE, 1, NULL);
      g_assert_cmpint (
          memcmp (g_bytes_get_data (after, NULL), formats[i][1], strlen (formats[i][1])), ==, 0);
      g_assert_cmpuint (g_bytes_get_size (after), >, 10000);
      g_assert_false (g_bytes_equal (before, after));
    }
  g_assert_null (md_plot_export (plot, "a.bmp", SIZE, SIZE, 1, &error));
  g_assert_nonnull (error);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/pictures/curves", test_curves);
  g_test_add_func ("/pictures/view", test_view);
  g_test_add_func ("/pictures/refusals", test_refusals);
  g_test_add_func ("/pictures/export", test_export);
  return g_test_run ();
}
