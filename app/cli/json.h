/* Replies as JSON. */
#pragma once

#include "mediant.h"

/* One object, on one line. `session` gives the names that printing must avoid. */
char *md_reply_to_json (const MdReply *reply, const MdSession *session);
