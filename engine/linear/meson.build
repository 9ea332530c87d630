engine_sources += files(
  'elimination.c',
  'matrix.c',
  'rational.c',
)
