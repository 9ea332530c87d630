engine_sources += files(
  'decimal.c',
  'number_theory.c',
  'program.c',
  'rounding.c',
)
