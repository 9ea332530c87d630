/* Every built-in, called with arguments of every kind. Each call must get a reply: a result that
 * reads back, or a message. */
#include "support/support.h"

#define SECONDS 0.3 /* some calls, such as loop(x), never end */

static const char *const arguments[] = {
  "x",
  "x",
  "x",
  "y",
  "n",
  "0",
  "1",
  "2",
  "3",
  "-1",
  "1/2",
  "-7/3",
  "10^30",
  "pi",
  "i",
  "sqrt(2)",
  "inf",
  "-inf",
  "?",
  "true",
  "\"text\"",
  "x^2-1",
  "1/x",
  "sin(x)",
  "exp(-x)",
  "x y",
  "abs(x)",
  "x = 1",
  "x < y",
  "x^2 = 2 or x > 3",
  "[]",
  "[1, 2]",
  "[x, y]",
  "[1, 2; 3, 4]",
  "[x, 1; 1, x]",
  "[[1], [2, 3]]",
  "[[]]",
  "approx(pi, 4)",
  "factor(12)",
  "Real",
};

static char *
random_call (GRand *random, const MdManual *builtin)
{
  GString *call = g_string_new (builtin->name);
  int most = 1;

  for (const char *c = builtin->parameters; *c != '\0'; c++)
    most += *c == ',' || *c == '.';
  for (int i = 0, count = g_rand_int_range (random, 1, most + 1); i < count; i++)
    {
      /* The second argument is most often a variable. */
      bool is_variable = i == 1 && g_rand_boolean (random);

      g_string_append_printf (
          call, "%s%s", i == 0 ? "(" : ", ",
          is_variable ? "x" : arguments[g_rand_int_range (random, 0, G_N_ELEMENTS (arguments))]);
    }
  return g_string_free (g_string_append_c (call, ')'), FALSE);
}

static void
try_call (const char *call)
{
  g_autoptr (MdSession) session = md_session_new ();

  md_session_record_steps (session, true);
  if (g_test_verbose ())
    g_printerr ("%s\n", call);

  g_autoptr (MdReply) reply
      = md_session_run (session, MD_TASK_EVALUATE_WITH_DECIMAL, call, 1, SECONDS);
  g_autoptr (MdReading) reading
      = reply->status == MD_OK ? md_read (session, reply->text, MD_DIALECT_STORED) : NULL;

  if (reading != NULL ? reading->polish == NULL
                      : reply->message == NULL || reply->message[0] == '\0')
    {
      g_test_message ("%s gives %s", call, reply->text != NULL ? reply->text : "no message");
      g_test_fail ();
    }
}

static void
test_builtins (void)
{
  g_autoptr (GRand) random = test_random ();
  const MdManual *builtin = NULL;

  for (size_t i = 0; (builtin = md_manual_at (i)) != NULL; i++)
    for (int round = 0; builtin->parameters != NULL && round < test_rounds (10); round++)
      {
        g_autofree char *call = random_call (random, builtin);

        try_call (call);
      }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/robustness/builtins", test_builtins);

  int status = g_test_run ();
  md_shutdown ();
  return status;
}
