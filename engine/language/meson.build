engine_sources += files(
  'definitions.c',
  'environment.c',
  'evaluate.c',
  'operators.c',
  'provisos.c',
  'resolve.c',
  'scope.c',
  'settings.c',
  'solving.c',
  'store.c',
  'structure.c',
)
