engine_sources += files(
  'elimination.c',
  'functions.c',
  'matrix.c',
  'rational.c',
)
