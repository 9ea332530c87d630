/* Helpers for tests. */
#include "support/support.h"

#include "core/task.h"

void
test_init (int *argc, char ***argv)
{
  md_init ();
  g_test_init (argc, argv, NULL);
  g_test_set_nonfatal_assertions ();
}

char *
test_source_path (const char *relative)
{
  return g_build_filename (SOURCE_ROOT, relative, NULL);
}

static void
collect_files (GPtrArray *files, const char *folder, const char *ending)
{
  g_autoptr (GDir) directory = g_dir_open (folder, 0, NULL);

  for (const char *name = NULL; directory != NULL && (name = g_dir_read_name (directory)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_file_test (path, G_FILE_TEST_IS_DIR))
        collect_files (files, path, ending);
      else if (g_str_has_suffix (name, ending))
        g_ptr_array_add (files, g_steal_pointer (&path));
    }
}

static int
compare_paths (const void *a, const void *b)
{
  return strcmp (*(const char *const *)a, *(const char *const *)b);
}

GPtrArray *
test_source_files (const char *relative, const char *ending)
{
  g_autofree char *folder = test_source_path (relative);
  GPtrArray *files = g_ptr_array_new_with_free_func (g_free);

  collect_files (files, folder, ending);
  g_ptr_array_sort (files, compare_paths);
  if (files->len == 0)
    g_error ("no file in %s ends in %s", folder, ending);
  return files;
}

char *
test_read_file (const char *path)
{
  char *text = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    g_error ("cannot read %s", path);
  return text;
}

MdPolish *
test_parse (const char *text, MdDialect dialect)
{
  g_autoptr (MdReading) reading = md_read (NULL, text, dialect);

  if (reading->polish == NULL)
    g_error ("cannot read %s: %s", text, reading->message);
  return md_polish_ref (reading->polish);
}

char *
test_describe (const MdSession *session, const MdReply *reply)
{
  if (reply->status != MD_OK)
    return g_strdup_printf ("%s: %s", md_status_name (reply->status), reply->message);

  GString *text = g_string_new (reply->text);
  for (guint i = 0; i < reply->provisos->len; i++)
    {
      g_autofree char *proviso
          = md_print (session, md_polish_root (reply->provisos->pdata[i]), MD_DIALECT_TYPED);

      g_string_append_printf (text, " provided %s", proviso);
    }
  return g_string_free (text, FALSE);
}

char *
test_evaluate (MdSession *session, const char *input)
{
  g_autoptr (MdReply) reply = md_session_run (session, MD_TASK_EVALUATE, input, 0, 60);

  return test_describe (session, reply);
}

typedef struct
{
  void (*body) (void *data);
  void *data;
  MdFailure failure;
  atomic_bool done;
} Errand;

static void
run_errand (void *data)
{
  ((Errand *)data)->body (((Errand *)data)->data);
}

static void
end_errand (void *data, const MdFailure *failure)
{
  ((Errand *)data)->failure = *failure;
  atomic_store (&((Errand *)data)->done, true);
}

MdStatus
test_on_engine_thread (void (*body) (void *data), void *data)
{
  static const atomic_bool never;
  Errand errand = { body, data, .done = false };

  md_thread_start (&(MdThreadPlan){ run_errand, end_errand, &errand, &never, 0 });
  while (!atomic_load (&errand.done))
    g_usleep (100);
  if (errand.failure.status != MD_OK)
    g_test_message ("%s", errand.failure.message);
  return errand.failure.status;
}

bool
test_is_false (bool condition)
{
  return !condition;
}

void
test_keep_waiting (gint64 deadline, const char *what)
{
  if (g_get_monotonic_time () > deadline)
    g_error ("%s never came true", what);
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (1000);
}

void
test_pass_time (int milliseconds)
{
  gint64 end = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;

  TEST_WAIT_UNTIL (g_get_monotonic_time () >= end);
}

int
test_rounds (int quick)
{
  return g_test_thorough () ? 30 * quick : quick;
}

GRand *
test_random (void)
{
  const char *seed = g_getenv ("MEDIANT_SEED");

  return g_rand_new_with_seed (seed != NULL ? (guint32)g_ascii_strtoull (seed, NULL, 10) : 1988);
}
