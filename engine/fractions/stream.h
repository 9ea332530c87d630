/* Streams of continued-fraction terms. Every term is proved, and all after the first are positive.
 */
#pragma once

#include "core/expr.h"
#include "core/libraries.h"

typedef struct MdStream MdStream;

/* Streams are on the tracked heap, so md_release does not touch them. */
struct MdStream
{
  /* False once the number, a rational, has ended. Fails with MD_UNABLE if no term can be proved. */
  bool (*next) (MdStream *stream, fmpz_t term);
  void (*free) (MdStream *stream);
};

MdStream *md_rational_stream (const fmpq_t value);
MdStream *md_e_stream (void);
MdStream *md_phi_stream (void);

/* For any real constant. `u` must outlive the stream. */
MdStream *md_ball_stream (MdExpr u);

typedef enum
{
  MD_STREAM_ADD,
  MD_STREAM_SUBTRACT,
  MD_STREAM_MULTIPLY,
  MD_STREAM_DIVIDE
} MdStreamOperation;

/* Takes over x and y. It gives up after reading `patience` terms without being able to emit one. */
MdStream *md_gosper_stream (MdStreamOperation operation, MdStream *x, MdStream *y, long patience);

/* The stream that suits u, which must outlive it. Fails unless u is a real constant. */
MdStream *md_stream_for (MdExpr u);

G_NORETURN void md_fail_for_stall (void);
