engine_sources += files(
  'roots.c',
)
