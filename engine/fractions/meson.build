engine_sources += files(
  'compose.c',
  'gosper.c',
  'leaves.c',
)
