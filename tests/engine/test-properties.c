/* What must hold of every expression, tried on random ones through the public interface. */
#include "support/expressions.h"
#include "support/support.h"

#define DEPTH 4

typedef struct
{
  MdSession *session;
  GRand *random;
  int checked;
} Trial;

static MdReply *run (const Trial *trial, const char *format, ...) G_GNUC_PRINTF (2, 3);

static MdReply *
run (const Trial *trial, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *input = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  MdReply *reply = md_session_run (trial->session, MD_TASK_EVALUATE, input, 1, 30);
  if (reply->status == MD_STOPPED)
    {
      g_test_message ("%s does not finish", input);
      g_test_fail ();
    }
  return reply;
}

static void
expect (Trial *trial, const char *input, const char *expected, const MdReply *reply)
{
  trial->checked++;
  if (g_strcmp0 (reply->text, expected) != 0)
    {
      g_test_message ("%s\n   expected %s\n        got %s", input, expected,
                      reply->text != NULL ? reply->text : reply->message);
      g_test_fail ();
    }
}

static void
keeps_value (Trial *trial, const TestExpression *u)
{
  static const char *const commands[] = { "simplify", "expand", "factor" };

  for (size_t i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (MdPolish) input = test_parse (u->text->str, MD_DIALECT_TYPED);
      g_autoptr (MdReply) reply = run (trial, "%s(%s)", commands[i], u->text->str);

      if (reply->status == MD_OK)
        trial->checked += test_assert_same_value (input, reply->result, trial->random) > 0;
    }
}

/* Once from the printed text, and once from the stored Polish form. */
static void
is_stable (Trial *trial, const TestExpression *u)
{
  g_autoptr (MdReply) first = run (trial, "%s", u->text->str);

  if (first->status != MD_OK)
    return;

  g_autoptr (MdReply) from_polish = run (trial, "simplify(#1)");
  g_autoptr (MdReply) from_text = run (trial, "%s", first->text);

  expect (trial, u->text->str, first->text, from_polish);
  expect (trial, u->text->str, first->text, from_text);
}

static void
sees_zero (Trial *trial, const TestExpression *u)
{
  g_autoptr (MdReply) reply = run (trial, "%s-%s", u->text->str, u->rearranged->str);

  if (reply->status == MD_OK && strcmp (reply->text, "?") != 0)
    expect (trial, u->text->str, "0", reply);
}

static void
prints_what_reads_back (Trial *trial, const TestExpression *u)
{
  g_autoptr (MdPolish) typed = test_parse (u->text->str, MD_DIALECT_TYPED);
  g_autoptr (MdReply) reply = run (trial, "%s", u->text->str);
  const MdPolish *forms[] = { typed, reply->result };

  for (size_t i = 0; i < G_N_ELEMENTS (forms) && forms[i] != NULL; i++)
    {
      MdDialect dialect = i == 0 ? MD_DIALECT_TYPED : MD_DIALECT_RESULT;
      g_autofree char *text = md_print (NULL, md_polish_root (forms[i]), dialect);
      g_autoptr (MdPolish) again = test_parse (text, dialect);

      trial->checked++;
      if (!md_polish_equal (again, forms[i]))
        {
          g_test_message ("%s does not read back", text);
          g_test_fail ();
        }
    }
}

/* Against a central difference. */
static void
differentiates (Trial *trial, const TestExpression *u)
{
  g_autoptr (MdReply) reply = run (trial, "dif(%s, x)", u->text->str);
  g_autoptr (GString) above = g_string_new (u->text->str);
  g_autoptr (GString) below = g_string_new (u->text->str);

  if (reply->status != MD_OK)
    return;
  g_string_replace (above, "x", "(x+10^-30)", 0);
  g_string_replace (below, "x", "(x-10^-30)", 0);

  g_autofree char *text = g_strdup_printf ("(((%s)-(%s))*10^30/2-(%s))/(1+abs(%s))", above->str,
                                           below->str, reply->text, reply->text);
  g_autoptr (MdPolish) error = test_parse (text, MD_DIALECT_TYPED);
  TestPoint point = test_point_new (trial->random);
  acb_t value;

  acb_init (value);
  test_enclose (value, md_polish_root (error), &point);
  trial->checked += acb_is_finite (value);
  arb_add_error_2exp_si (acb_realref (value), -40);
  arb_add_error_2exp_si (acb_imagref (value), -40);
  if (!acb_contains_zero (value))
    {
      g_test_message ("the derivative of %s is not %s", u->text->str, reply->text);
      g_test_fail ();
    }
  acb_clear (value);
}

typedef struct
{
  const char *name;
  void (*check) (Trial *trial, const TestExpression *u);
  TestRepertoire repertoire;
  int depth;
} Property;

static void
test_property (const void *data)
{
  const Property *property = data;
  g_autoptr (MdSession) session = md_session_new ();
  g_autoptr (GRand) random = test_random ();
  Trial trial = { session, random, 0 };
  int rounds = test_rounds (400);

  for (int round = 0; round < rounds; round++)
    {
      g_auto (TestExpression) u
          = test_expression_new (random, property->repertoire, property->depth);

      property->check (&trial, &u);
    }
  g_assert_cmpint (trial.checked, >, rounds / 2);
}

int
main (int argc, char **argv)
{
  static const Property properties[] = {
    { "/value/rational", keeps_value, TEST_RATIONAL, 3 },
    { "/value/anything", keeps_value, TEST_ANYTHING, 3 },
    { "/stable/rational", is_stable, TEST_RATIONAL, DEPTH },
    { "/stable/with-forms", is_stable, TEST_WITH_FORMS, DEPTH },
    { "/stable/anything", is_stable, TEST_ANYTHING, 3 },
    { "/zero/rational", sees_zero, TEST_RATIONAL, DEPTH },
    { "/zero/with-forms", sees_zero, TEST_WITH_FORMS, DEPTH },
    { "/print", prints_what_reads_back, TEST_ANYTHING, 3 },
    { "/derivative", differentiates, TEST_WITH_FORMS, 3 },
  };

  test_init (&argc, &argv);
  for (size_t i = 0; i < G_N_ELEMENTS (properties); i++)
    g_test_add_data_func (properties[i].name, &properties[i], test_property);
  return g_test_run ();
}
