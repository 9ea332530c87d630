engine_sources += files(
  'derivative.c',
  'integral.c',
)
