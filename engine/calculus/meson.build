engine_sources += files(
  'definite/definite.c',
  'derivative.c',
  'integral.c',
  'integration/integrate.c',
  'summation.c',
)
