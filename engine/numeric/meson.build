engine_sources += files(
  'decimal.c',
  'program.c',
  'rounding.c',
)
