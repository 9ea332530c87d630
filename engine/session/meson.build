engine_sources += files(
  'expansion.c',
  'job.c',
  'session.c',
  'worker.c',
)
