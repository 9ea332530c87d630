/* The modes of the running request. */
#include "algebra/modes.h"

static _Thread_local int choices[MD_MODE_COUNT];

int
md_mode (MdMode mode)
{
  return choices[mode];
}

void
md_set_mode (MdMode mode, int choice)
{
  choices[mode] = choice;
}
