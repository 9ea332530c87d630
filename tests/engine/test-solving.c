/* Problems built from their answers, which solving must give back exactly. */
#include "support/support.h"

#define REACH 9 /* roots are whole numbers, or halves of them, up to this size */

typedef struct
{
  MdSession *session;
  GRand *random;
} Trial;

static void expect (const Trial *trial, const char *expected, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

static void
expect (const Trial *trial, const char *expected, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *input = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *got = test_evaluate (trial->session, input);
  g_autofree char *wanted = test_evaluate (trial->session, expected);

  if (strcmp (got, wanted) != 0 || strchr (got, ':') != NULL)
    {
      g_test_message ("%s\n   expected %s\n        got %s", input, wanted, got);
      g_test_fail ();
    }
}

static int
pick (const Trial *trial, int least, int most)
{
  return g_rand_int_range (trial->random, least, most + 1);
}

static void
append_element (GString *list, int numerator, const char *rest)
{
  g_string_append_printf (list, "%s%d%s", list->len > 0 ? "," : "", numerator, rest);
}

/* A product of powers of f(x) - f(root), for functions f that take each value once. */
static void
gives_its_roots (const Trial *trial)
{
  static const char *const functions[]
      = { "t",         "t^3 + t", "2^t",       "e^(t/2)",  "sqrt(t + 5)",
          "ln(t + 5)", "atan(t)", "1/(t + 7)", "t abs(t)", "sinh(t)" };
  const char *function = functions[pick (trial, 0, G_N_ELEMENTS (functions) - 1)];
  g_autoptr (GString) product = g_string_new ("(t^2 + 1)");
  g_autoptr (GString) roots = g_string_new ("");

  for (int k = pick (trial, -REACH, 0); k <= REACH; k += pick (trial, 3, 2 * REACH))
    {
      g_string_append_printf (product, "*(%s - subst(%s, t, %d/2))^%d", function, function, k,
                              pick (trial, 1, 2));
      append_element (roots, k, "/2");
    }

  g_autofree char *expected = g_strdup_printf ("[%s]", roots->str);
  expect (trial, expected, "solutions(expand(%s) = 0, t, Real)", product->str);
}

/* Squaring sqrt(x + a) = x + b gives the roots r and s, and a pole removes a root. */
static void
gives_no_others (const Trial *trial)
{
  int b = pick (trial, -REACH, REACH);
  int side = pick (trial, 2, REACH);
  int pole = side - b + pick (trial, 1, REACH);
  g_autofree char *expected = g_strdup_printf ("[%d]", side - b);

  expect (trial, expected, "solutions(sqrt(x + %d) = x + %d, x)", side * side - side + b, b);
  expect (trial, expected, "solutions(expand((x - %d)(x - %d))/(x - %d) = 0, x)", side - b, pole,
          pole);
  expect (trial, expected, "solutions(ln(x + %d) + ln(x + %d) = ln(%d), x)", b, b - 1,
          side * (side - 1));
}

/* sin(k x) = sin(a pi/12) at those multiples of pi/(12 k) that integer arithmetic finds. */
static void
gives_every_angle (const Trial *trial)
{
  int k = pick (trial, 1, 3);
  int a = pick (trial, -6, 6);
  g_autoptr (GString) angles = g_string_new ("");

  for (int m = 0; m < 24 * k; m++)
    if ((m - a) % 24 == 0 || (m + a - 12) % 24 == 0)
      append_element (angles, m, "");

  g_autofree char *expected = g_strdup_printf ("[%s]", angles->str);
  expect (trial, expected,
          "%d/pi*solutions(trig_expand(sin(%d x)) = sin(%d pi/12) and 0 <= x < 2 pi, x)", 12 * k, k,
          a);
}

static void
agrees_with_inequality (const Trial *trial)
{
  static const char *const relations[] = { "<", "<=", ">", ">=" };
  int a = pick (trial, -3, 3);
  int b = pick (trial, -3, 3);
  int pole = pick (trial, -3, 3);
  int relation = pick (trial, 0, 3);
  g_autoptr (GString) truths = g_string_new ("[");

  for (int k = -8; k <= 8; k++)
    {
      int sign = (k - 2 * a) * (abs (k) - 2 * b) * (k - 2 * pole) * (relation < 2 ? -1 : 1);

      g_string_append_printf (truths, "%s%c",
                              k != 2 * pole && sign + relation % 2 > 0 ? "true" : "false",
                              k < 8 ? ',' : ']');
    }
  expect (trial, truths->str,
          "vector(subst(solve((x - %d)(abs(x) - %d)/(x - %d) %s 0, x), x, k/2), k, -8, 8)", a, b,
          pole, relations[relation]);
}

static void
gives_its_points (const Trial *trial)
{
  int x = pick (trial, -REACH, REACH);
  int y = x + pick (trial, 1, REACH);
  g_autofree char *expected = g_strdup_printf ("[%d, %d; %d, %d]", x, y, y, x);

  expect (trial, expected,
          "solutions([x y + x + y = %d, x^2 + y^2 + 2 x y + x + y = %d, x^3 + y^3 = %d, (x + y)^3 "
          "= %d], [x, y], Real)",
          x * y + x + y, (x + y) * (x + y + 1), x * x * x + y * y * y, (x + y) * (x + y) * (x + y));
}

/* A triangular matrix shows its determinant and eigenvalues, and a similar one has the same. */
static void
keeps_invariants (const Trial *trial)
{
  int first = pick (trial, 1, REACH);
  const char *entry = g_rand_boolean (trial->random) ? "a" : "5";
  g_autofree char *basis
      = g_strdup_printf ("([1, 0, 0; %d, 1, 0; %s, %d, 1] * [1, %d, 2; 0, 1, 1; 0, 0, 1])",
                         pick (trial, -3, 3), entry, pick (trial, -3, 3), pick (trial, -3, 3));
  g_autofree char *matrix = g_strdup_printf ("(%s * [%d, 1, 2; 0, %d, 3; 0, 0, -1] * %s^-1)", basis,
                                             first, first + 2, basis);
  g_autofree char *expected
      = g_strdup_printf ("[%d, [-1, %d, %d]]", -first * (first + 2), first, first + 2);
  g_autofree char *numeric = g_strdup_printf ("subst(%s, a, 2)", matrix);

  expect (trial, expected, "[det(%s), eigenvalues(%s)]", matrix, matrix);
  expect (trial, "[0, 0, 0]", "(%s + identity_matrix(3)) * element(eigenvectors(%s, -1), 1)",
          numeric, numeric);
}

typedef struct
{
  const char *name;
  void (*check) (const Trial *trial);
  int rounds;
} Property;

static void
test_property (const void *data)
{
  const Property *property = data;
  g_autoptr (MdSession) session = md_session_new ();
  g_autoptr (GRand) random = test_random ();

  for (int i = 0; i < test_rounds (property->rounds); i++)
    property->check (&(Trial){ session, random });
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "/solving/roots", gives_its_roots, 40 },
    { "/solving/no-others", gives_no_others, 15 },
    { "/solving/angles", gives_every_angle, 12 },
    { "/solving/inequalities", agrees_with_inequality, 15 },
    { "/solving/systems", gives_its_points, 10 },
    { "/solving/matrices", keeps_invariants, 10 },
  };

  test_init (&argc, &argv);
  for (size_t i = 0; i < G_N_ELEMENTS (properties); i++)
    g_test_add_data_func (properties[i].name, &properties[i], test_property);
  return g_test_run ();
}
