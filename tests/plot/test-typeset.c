/* Typesetting, judged by the sizes of formulas. */
#include "support/expressions.h"
#include "support/support.h"
#include "typeset/formula.h"

#define WIDTH 30

static MdFormula *
typeset (const char *text)
{
  g_autoptr (MdPolish) polish = test_parse (text, MD_DIALECT_STORED);
  MdFormula *formula = md_formula_new (WIDTH, 500);

  md_formula_add (formula, md_polish_root (polish), MD_PART_PLAIN);
  md_formula_finish (formula);
  return formula;
}

static double
height_of (const char *text)
{
  g_autoptr (MdFormula) formula = typeset (text);

  return md_formula_height (formula);
}

static void
test_stretching (void)
{
  const char *tower = "1/(1+1/(1+1/(1+1/x)))";
  g_autofree char *root = g_strdup_printf ("sqrt(%s)", tower);
  g_autofree char *power = g_strdup_printf ("(%s)^2", tower);

  g_assert_cmpfloat (height_of ("a/b"), >, 1.4 * height_of ("a*b"));
  g_assert_cmpfloat (height_of (tower), >, 4);
  g_assert_cmpfloat (height_of (root), >, height_of (tower));
  g_assert_cmpfloat (height_of (power), >,
                     1.5 * height_of (tower)); /* brackets are centred on the axis */
  g_assert_cmpfloat (height_of ("[1,2;3,4;5,6]"), >, 3);
  g_assert_cmpfloat (height_of ("int(x,x,0,1)"), >, 2);
}

static char *
repeated (const char *before, const char *piece, int count, const char *after)
{
  GString *text = g_string_new (before);

  for (int i = 0; i < count; i++)
    g_string_append (text, piece);
  return g_string_free (g_string_append (text, after), FALSE);
}

static void
test_long_formulas (void)
{
  static const char *const shapes[][3]
      = { { "", "x^2+", "1" },  { "(", "x+", "1)/y" }, { "sqrt(", "x+", "1)" },
          { "[", "12,", "1]" }, { "", "123", "" },     { "f(", "(x+1)*", "y)" } };

  for (size_t i = 0; i < G_N_ELEMENTS (shapes); i++)
    for (int count = 60; count <= 60000; count *= 1000)
      {
        g_autofree char *text = repeated (shapes[i][0], shapes[i][1], count, shapes[i][2]);
        g_autoptr (MdFormula) formula = typeset (text);

        g_assert_cmpfloat (md_formula_width (formula), <=, WIDTH);
        g_assert_cmpfloat (md_formula_height (formula), >, 2);
        g_assert_cmpfloat (md_formula_height (formula), <, 80);
        g_assert_cmpint (md_formula_is_abbreviated (formula), ==, count > 60);
      }
}

/* All the ink lies within the size that the formula claims. */
static void
test_ink (void)
{
  g_autoptr (GRand) random = test_random ();

  for (int round = 0; round < test_rounds (100); round++)
    {
      g_auto (TestExpression) u = test_expression_new (random, TEST_ANYTHING, 4);
      g_autoptr (MdFormula) formula = typeset (u.text->str);
      cairo_surface_t *record = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
      cairo_t *cr = cairo_create (record);
      cairo_rectangle_t ink;

      md_formula_draw (formula, cr, 0, 0, 40, (MdColour){ 0, 0, 0, 1 });
      cairo_recording_surface_ink_extents (record, &ink.x, &ink.y, &ink.width, &ink.height);
      if (ink.width <= 0 || MIN (ink.x, ink.y) < -4
          || ink.x + ink.width > 40 * md_formula_width (formula) + 4
          || ink.y + ink.height > 40 * md_formula_height (formula) + 4)
        g_test_fail_printf ("%s", u.text->str);
      cairo_destroy (cr);
      cairo_surface_destroy (record);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/typeset/stretching", test_stretching);
  g_test_add_func ("/typeset/long-formulas", test_long_formulas);
  g_test_add_func ("/typeset/ink", test_ink);
  return g_test_run ();
}
