/* The running request's notes. They are kept on the tracked heap, as images of the arena's nodes.
 */
#include "core/verdict.h"

#include "core/heap.h"

/* More would not be read, and a loop must not fill the memory with them. */
#define MOST_NOTES 64

static _Thread_local struct
{
  bool checked;
  MdCheck check;
  size_t count;
  MdExpr nonzero[MOST_NOTES];
} notes;

const char *
md_check_name (MdCheck check)
{
  static const char *const names[] = { "none", "numeric", "proved" };

  return names[check];
}

void
md_note_check (MdCheck check)
{
  notes.check = notes.checked ? MIN (notes.check, check) : check;
  notes.checked = true;
}

MdCheck
md_take_check (void)
{
  MdCheck check = notes.checked ? notes.check : MD_CHECK_NONE;

  notes.checked = false;
  return check;
}

static bool
is_off_arena (MdExpr u)
{
  return md_is_small (u) || md_is_symbol (u) || md_kind (u) == MD_NODE_TEXT;
}

/* Copies u, node by node, with the given allocator. */
static MdExpr
copy (MdExpr u, void *(*allocate) (size_t size))
{
  if (is_off_arena (u))
    return u;

  size_t size = sizeof *u + u->count * sizeof (MdExpr);
  struct MdNode *node = memcpy (allocate (size), u, size);

  for (size_t i = 0; i < md_args (u).count; i++)
    node->parts[i] = copy (node->parts[i], allocate);
  return node;
}

static void
discard (MdExpr u)
{
  if (is_off_arena (u))
    return;
  for (size_t i = 0; i < md_args (u).count; i++)
    discard (u->parts[i]);
  md_heap_free ((void *)u);
}

void
md_note_nonzero (MdExpr u)
{
  if (notes.count < MOST_NOTES && !md_is_constant (u)
      && md_find ((MdArgs){ notes.count, notes.nonzero }, u) == notes.count)
    notes.nonzero[notes.count++] = copy (u, md_heap_allocate);
}

MdList
md_noted_nonzero (void)
{
  MdList list = { 0 };

  for (size_t i = 0; i < notes.count; i++)
    md_push (&list, copy (notes.nonzero[i], md_allocate));
  return list;
}

size_t
md_nonzero_count (void)
{
  return notes.count;
}

void
md_forget_nonzero (size_t count)
{
  while (notes.count > count)
    discard (notes.nonzero[--notes.count]);
}

void
md_notes_clear (void)
{
  md_forget_nonzero (0);
  notes.checked = false;
}
