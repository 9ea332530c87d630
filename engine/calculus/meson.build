engine_sources += files(
  'derivative.c',
  'integral.c',
  'integration/integrate.c',
)
