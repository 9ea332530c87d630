engine_sources += files(
  'expansion.c',
  'job.c',
  'session.c',
  'walk.c',
  'worker.c',
)
