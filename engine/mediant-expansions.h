/* Part of mediant.h, which is the header to include. */
#pragma once

/* Expansions: the continued fraction of a constant, produced by a thread of its own. */

typedef struct MdExpansion MdExpansion;

typedef enum
{
  MD_EXPANSION_OPEN,
  MD_EXPANSION_ENDED,
  MD_EXPANSION_FAILED
} MdExpansionState;

typedef void (*MdExpansionFunc) (MdExpansion *expansion, void *data);

/* `constant` is a result. `changed` runs when terms have arrived or the state has changed. */
MdExpansion *md_expansion_new (MdPolish *constant, MdExpansionFunc changed, void *data);
void md_expansion_free (MdExpansion *expansion);
/* The thread works until there are `count` terms, and then sleeps. */
void md_expansion_want (MdExpansion *expansion, size_t count);
size_t md_expansion_count (const MdExpansion *expansion);
/* In decimal; valid until the next change. */
const char *md_expansion_term (const MdExpansion *expansion, size_t index);
MdExpansionState md_expansion_state (const MdExpansion *expansion);
/* Why it failed. */
const char *md_expansion_message (const MdExpansion *expansion);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdExpansion, md_expansion_free)
