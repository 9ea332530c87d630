engine_sources += files(
  'decimal.c',
  'program.c',
)
