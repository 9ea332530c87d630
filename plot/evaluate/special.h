/* Single functions in Arb. */
#pragma once

#include "evaluate/internal.h"
#include "mediant-balls.h"

#define MD_FIRST_PRECISION 128
#define MD_LAST_PRECISION 2048

void md_ball_set_interval (acb_ptr ball, MdInterval x);
/* The real values in a ball. */
MdInterval md_ball_interval (acb_srcptr ball);

/* As md_instruction_enclose, with the functions that the engine always rewrites as others. */
bool md_enclose_function (const MdInstruction *instruction, acb_ptr value, acb_srcptr args,
                          slong precision);
