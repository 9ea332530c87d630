/* What is assumed while a request runs: a stack, kept off the arena. */
#pragma once

#include "core/function.h"

typedef enum
{
  MD_TYPE_REAL,
  MD_TYPE_INTEGER,
  MD_TYPE_COMPLEX,
} MdType;

/* With a bound, which is a constant: subject - bound has one of these signs. With none: the subject
 * is a variable of this type, and all that was assumed of it before is hidden. */
typedef struct
{
  MdExpr subject, bound;
  MdSigns signs;
  MdType type;
} MdAssumption;

void md_push_assumption (MdAssumption assumption);
size_t md_assumption_count (void);
/* Its expressions may be read, but must go through md_restore to be built upon. */
const MdAssumption *md_assumption_at (size_t index);
/* Takes back all but the first `count`. */
void md_retract (size_t count);
