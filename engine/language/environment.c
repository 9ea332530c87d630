/* Reading and writing the store from the engine thread. GLib memory made here is given to the
 * request's changes at once, so that Stop cannot leak it. */
#include "language/environment.h"

#include "algebra/apply.h"
#include "algebra/arithmetic.h"
#include "algebra/present.h"
#include "core/transcribe.h"
#include "core/verdict.h"

#define UNFINISHED "" /* the key, never a name, under which a record is built */

static _Thread_local struct
{
  const MdStore *store;
  MdStore *changes;
} environment;

void
md_environment_open (const MdStore *store, MdStore *changes)
{
  environment.store = store;
  environment.changes = changes;
  changes->epoch = store->epoch;
}

const MdRecord *
md_find_definition (const char *name)
{
  const MdRecord *record = g_hash_table_lookup (environment.changes->names, name);

  if (record == NULL)
    record = g_hash_table_lookup (environment.store->names, name);
  return record != NULL && record->statement != NULL ? record : NULL;
}

const MdRecord *
md_find_label (unsigned label)
{
  return g_hash_table_lookup (environment.store->labels, GUINT_TO_POINTER (label));
}

bool
md_is_current (const MdRecord *record)
{
  return record->value != NULL && record->epoch == environment.changes->epoch;
}

void
md_record_definition (const char *name, MdExpr statement, MdExpr value, MdList provisos,
                      bool alters)
{
  MdStore *changes = environment.changes;
  MdRecord *record = md_record_new (NULL, NULL, NULL, changes->epoch + alters);

  md_store_put (changes, UNFINISHED, record);
  record->provisos = g_ptr_array_new_with_free_func ((GDestroyNotify)md_polish_unref);
  for (size_t i = 0; i < provisos.count; i++)
    g_ptr_array_add (record->provisos, md_to_polish (md_present (provisos.items[i])));
  if (value != NULL)
    record->value = md_to_polish (md_present (value));
  if (statement != NULL)
    record->statement = md_to_polish (md_present (statement));
  md_store_put (changes, name, g_atomic_rc_box_acquire (record));
  g_hash_table_remove (changes->names, UNFINISHED);
  changes->epoch += alters;
}

MdExpr
md_recall (const MdRecord *record)
{
  for (guint i = 0; record->provisos != NULL && i < record->provisos->len; i++)
    {
      MdExpr proviso = md_from_polish (md_polish_root (record->provisos->pdata[i]));

      if (md_head (proviso) == &md_unequal_function)
        md_note_nonzero (
            md_sub (md_canonical (md_arg (proviso, 0)), md_canonical (md_arg (proviso, 1))));
      else
        md_note_condition (md_canonical (proviso));
    }
  return md_from_polish (md_polish_root (record->value));
}

void
md_fail_for_unknown_function (const char *name)
{
  MdVocabulary vocabulary = md_store_vocabulary (environment.store);
  char *message = md_unknown_function_message (&vocabulary, name);
  char copy[sizeof ((MdFailure *)NULL)->message];

  g_strlcpy (copy, message, sizeof copy);
  g_free (message);
  md_fail (MD_ERROR, "%s", copy);
}
