/* The tracked heap, which GMP, MPFR and FLINT allocate from. */
#pragma once

#include <stddef.h>

/* On an engine thread these honour Stop and the memory limit, and what they return is freed when
 * the thread ends. On other threads they only allocate. */
void *md_heap_allocate (size_t size);
void *md_heap_resize (void *block, size_t size);
void md_heap_free (void *block);

/* Counts memory held elsewhere against this thread's limit. */
void md_heap_charge (size_t size);
void md_heap_refund (size_t size);
size_t md_heap_used (void);

/* Fails with MD_LIMIT unless a result of about this size could be held. */
void md_heap_expect (double bytes);

void md_heap_open (size_t limit);
void md_heap_close (void);
