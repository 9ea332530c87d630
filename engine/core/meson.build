engine_sources += files(
  'arena.c',
  'ball.c',
  'expr.c',
  'function.c',
  'heap.c',
  'number.c',
  'order.c',
  'polish.c',
  'symbol.c',
  'task.c',
  'transcribe.c',
  'verdict.c',
)
