/* The arena: the remember stack that a request's expressions live on. */
#pragma once

#include <stddef.h>

typedef struct
{
  char *top;
} MdMark;

/* Uninitialised, aligned for a pointer, and valid until a release below it. */
void *md_allocate (size_t size);

#define md_new(type, count) ((type *)md_allocate (sizeof (type) * (count)))

/* Makes room for item `count` in an array that has only ever been grown by this function. */
void *md_grow (void *items, size_t count, size_t item_size);

#define MD_APPEND(list, ...)                                                                       \
  do                                                                                               \
    {                                                                                              \
      __typeof__ (*(list)->items) appended = __VA_ARGS__;                                          \
      (list)->items = md_grow ((list)->items, (list)->count, sizeof (__typeof__ (appended)));      \
      (list)->items[(list)->count++] = appended;                                                   \
    }                                                                                              \
  while (0)

MdMark md_mark (void);
/* Frees all that was allocated since the mark. To save a result, see md_keep. */
void md_release (MdMark mark);
/* Frees everything, and gives the pages back to the system. */
void md_arena_reset (void);

void md_arena_open (size_t size);
void md_arena_close (void);
