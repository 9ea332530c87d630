/* The Mediant engine: reading, evaluating and printing mathematics.
 *
 * Nothing declared here computes on the caller's thread. A session and an expansion belong to the
 * thread that made them, and call back on its thread-default main context. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Call first thing in main: it takes over GMP's and FLINT's allocation. */
void md_init (void);

/* Gives stopped threads a moment to remove their scratch files. Call before exit. */
void md_shutdown (void);

typedef enum
{
  MD_OK,
  MD_UNABLE, /* there is an answer, and Mediant cannot find it */
  MD_ERROR,  /* bad input */
  MD_LIMIT,  /* too large or too deep */
  MD_STOPPED,
} MdStatus;

const char *md_status_name (MdStatus status);

/* The Polish form: an immutable, contiguous expression that any thread may read. Each token is
 * followed by its operands, so a subexpression is a range of it. */

typedef struct MdPolish MdPolish;
typedef struct MdToken MdToken;

/* No Polish form nests deeper than this, so readers may recurse. */
#define MD_MAX_NESTING 1000

typedef enum
{
  /* These carry text. */
  MD_BUILTIN, /* a built-in function or constant, whatever the user has defined */
  MD_CALL,    /* a function by its name */
  MD_NAME,
  MD_NUMBER,  /* exact and unsigned, in decimal notation */
  MD_DECIMAL, /* approximate and unsigned */
  MD_STRING,
  MD_LABEL,
  MD_INTERVAL, /* its text is its two brackets */
  /* These do not. */
  MD_VECTOR,
  MD_SUM, /* any number of terms; a subtracted one is negated */
  MD_NEGATE,
  MD_PRODUCT,
  MD_QUOTIENT,
  MD_DOT,
  MD_POWER,
  MD_FACTORIAL,
  MD_PERCENT,
  MD_DEGREES,
  MD_TRANSPOSE,
  MD_PRIME,
  MD_QUOTE,
  MD_SUBSCRIPT,
  MD_EQUAL,
  MD_UNEQUAL,
  MD_LESS,
  MD_LESS_EQUAL,
  MD_GREATER,
  MD_GREATER_EQUAL,
  MD_CHAIN, /* an expression, then relations that each have only their right side */
  MD_NOT,
  MD_AND,
  MD_OR,
  MD_XOR,
  MD_DEFINE, /* with one operand, it clears */
  MD_ADD_TO,
  MD_SUBTRACT_FROM,
  MD_MULTIPLY_BY,
  MD_DIVIDE_BY,
  MD_DECLARE, /* a name, a type, and perhaps an interval */
} MdTokenKind;

/* One subexpression as a Polish form of its own. */
MdPolish *md_polish_copy (const MdToken *token);
/* These two accept NULL. */
MdPolish *md_polish_ref (MdPolish *polish);
void md_polish_unref (MdPolish *polish);
const MdToken *md_polish_root (const MdPolish *polish);
size_t md_polish_size (const MdPolish *polish);
bool md_polish_equal (const MdPolish *a, const MdPolish *b);

MdTokenKind md_token_kind (const MdToken *token);
size_t md_token_arity (const MdToken *token);
const char *md_token_text (const MdToken *token);
size_t md_token_length (const MdToken *token);
/* The token that follows: the first operand, if there is one. */
const MdToken *md_token_first (const MdToken *token);
/* The token after this whole subexpression: the next operand of its parent. */
const MdToken *md_token_skip (const MdToken *token);
const MdToken *md_token_operand (const MdToken *token, size_t index);

/* Whether operand `index` of `parent`, which is `operand`, needs brackets when written in a line.
 */
bool md_token_needs_brackets (const MdToken *parent, size_t index, const MdToken *operand);

/* The letter that a name such as "alpha" stands for, or 0. */
gunichar md_greek_letter (const char *name);

#define MD_EACH_OPERAND(operand, index, token)                                                     \
  for (size_t index = 0, index##_end = md_token_arity (token); index < index##_end;                \
       index = index##_end)                                                                        \
    for (const MdToken *operand = md_token_first (token); index < index##_end;                     \
         operand = ++index < index##_end ? md_token_skip (operand) : operand)

/* The built-in functions and constants, in alphabetical order. */

typedef struct
{
  const char *name;
  const char *parameters; /* such as "u, x[, n]"; NULL for a constant */
  const char *summary;    /* untranslated */
  const char *example;
  const char *result; /* what the example gives */
} MdManual;

/* NULL past the last. */
const MdManual *md_manual_at (size_t index);
const MdManual *md_manual_find (const char *name);

/* Sessions: definitions, numbered results, and the thread that evaluates. */

typedef struct MdSession MdSession;

MdSession *md_session_new (void);
/* Requests still open get no reply. */
void md_session_free (MdSession *session);
/* From the next request on. It does not at first. */
void md_session_record_steps (MdSession *session, bool records);
/* In bytes, from the next request on. */
void md_session_set_memory_limit (MdSession *session, size_t limit);

typedef enum
{
  MD_DIALECT_TYPED,  /* as people type and read it */
  MD_DIALECT_STORED, /* an input or definition in a file: a name that touches "(" is a call */
  MD_DIALECT_RESULT, /* a result in a file: also, decimals are approximate */
} MdDialect;

typedef struct
{
  MdPolish *polish; /* NULL after an error */
  MdStatus status;
  char *message;     /* the error, or a hint on a reading that may surprise, or NULL */
  size_t start, end; /* the characters that the message is about */
} MdReading;

/* `session` gives the user's names, and may be NULL. */
MdReading *md_read (const MdSession *session, const char *text, MdDialect dialect);
void md_reading_free (MdReading *reading);

/* The linear output, which md_read reads back in the same dialect. */
char *md_print (const MdSession *session, const MdToken *token, MdDialect dialect);

typedef enum
{
  MD_SPAN_NUMBER,
  MD_SPAN_FUNCTION,
  MD_SPAN_CONSTANT,
  MD_SPAN_KEYWORD,
  MD_SPAN_STRING
} MdSpanKind;

typedef struct
{
  MdSpanKind kind;
  size_t start, end; /* in characters */
} MdSpan;

/* An array of MdSpan, for highlighting. */
GArray *md_spans (const MdSession *session, const char *text);

/* The names of the free variables in an expression, most main first. */
GStrv md_variables (const MdToken *token);

typedef enum
{
  MD_CHECK_NONE,
  MD_CHECK_NUMERIC,
  MD_CHECK_PROVED
} MdCheck;

const char *md_check_name (MdCheck check);

/* A rule that was applied on the way to a result. */
typedef struct
{
  char *rule;           /* its name, untranslated */
  MdPolish *formula;    /* may be NULL */
  MdPolish *expression; /* what there was after it */
} MdStep;

typedef struct
{
  MdStatus status;
  unsigned label;
  char *message;       /* unless the status is MD_OK */
  size_t column;       /* where the message points, from 1 */
  MdPolish *input;     /* as typed; NULL if it could not be read */
  MdPolish *result;    /* NULL unless the status is MD_OK */
  char *text;          /* the result's linear output */
  MdPolish *decimal;   /* the result approximated, where that says something new */
  GPtrArray *provisos; /* of MdPolish: conditions that the result depends on */
  MdCheck check;
  GArray *steps;     /* of MdStep, if the session records them */
  char *offer;       /* with MD_UNABLE: an input that may do instead, or NULL */
  char *offer_title; /* untranslated */
} MdReply;

/* An empty reply, with the status MD_OK. */
MdReply *md_reply_new (unsigned label);
void md_reply_free (MdReply *reply);

typedef enum
{
  MD_TASK_EVALUATE,
  MD_TASK_EVALUATE_WITH_DECIMAL,
  MD_TASK_RESOLVE, /* replace definitions and commands, and leave the rest as typed, for plotting */
} MdTask;

/* The callee owns the reply. */
typedef void (*MdReplyFunc) (MdReply *reply, void *data);

/* Requests are answered in order, each once. The result becomes #label, unless that is 0.
 * A request that fails or is stopped changes no definition. */
void md_session_submit (MdSession *session, MdTask task, const char *input, unsigned label,
                        MdReplyFunc callback, void *data);
/* Answers the running request with MD_STOPPED before it returns, and starts the next. */
void md_session_stop (MdSession *session);
bool md_session_is_busy (const MdSession *session);
/* Submits a request and iterates the main context until its reply. A timeout of 0 is none. */
MdReply *md_session_run (MdSession *session, MdTask task, const char *input, unsigned label,
                         double timeout_seconds);

/* The user's names, sorted. */
GStrv md_session_names (const MdSession *session);
/* The definitions and settings in force, a line each, sorted by name. */
GStrv md_session_definitions (const MdSession *session);
/* Puts such lines back in force, computing nothing. Gives the index of the first bad line, or -1.
 */
int md_session_restore (MdSession *session, const char *const *definitions);
/* Makes `result` the meaning of #label; NULL removes the label. `provisos` may be NULL. */
void md_session_set_label (MdSession *session, unsigned label, MdPolish *result,
                           GPtrArray *provisos);

#include "mediant-expansions.h"
#include "mediant-programs.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdPolish, md_polish_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdReading, md_reading_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdReply, md_reply_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (MdSession, md_session_free)

G_END_DECLS
