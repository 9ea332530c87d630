/* The tables in cases/, which tests/README.md describes, and the examples in the descriptors. */
#include "support/support.h"

static bool
matches (const char *got, const char *expected)
{
  const char *words = strstr (expected, ": ");

  if (strcmp (got, expected) == 0)
    return true;
  if (words != NULL)
    return strncmp (got, expected, (size_t)(words - expected) + 2) == 0
           && strstr (got, words + 2) != NULL;
  return g_str_has_prefix (got, expected) && g_str_has_prefix (got + strlen (expected), ": ");
}

static void
check (const char *entries, const char *expected)
{
  g_autoptr (MdSession) session = md_session_new ();
  g_auto (GStrv) inputs = g_strsplit (entries, " ;; ", -1);
  g_autofree char *got = g_strdup ("");

  for (unsigned i = 0; inputs[i] != NULL; i++)
    {
      g_autoptr (MdReply) reply = md_session_run (session, MD_TASK_EVALUATE, inputs[i], i + 1, 60);

      g_free (got);
      got = test_describe (session, reply);
    }
  if (!matches (got, expected))
    {
      g_test_message ("%s\n   expected %s\n        got %s", entries, expected, got);
      g_test_fail ();
    }
}

static void
test_table (const void *path)
{
  g_autofree char *text = test_read_file (path);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      g_auto (GStrv) sides = g_strsplit (*line, " => ", 2);

      if (**line == '\0' || g_str_has_prefix (*line, "# "))
        continue;
      if (sides[1] == NULL)
        g_error ("no expected result in: %s", *line);
      check (sides[0], sides[1]);
    }
}

static void
test_examples (void)
{
  const MdManual *manual = NULL;

  for (size_t i = 0; (manual = md_manual_at (i)) != NULL; i++)
    check (manual->example, manual->result);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);

  g_autoptr (GPtrArray) tables = test_source_files ("tests/engine/cases", ".txt");
  for (guint i = 0; i < tables->len; i++)
    {
      g_autofree char *name = g_strconcat ("/cases", strrchr (tables->pdata[i], '/'), NULL);

      g_test_add_data_func (name, tables->pdata[i], test_table);
    }
  g_test_add_func ("/cases/examples", test_examples);
  return g_test_run ();
}
