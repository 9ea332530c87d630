engine_sources += files(
  'binding.c',
  'decimal.c',
  'number_theory.c',
  'program.c',
  'rounding.c',
)
