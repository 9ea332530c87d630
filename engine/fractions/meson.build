engine_sources += files(
  'compose.c',
  'enclosure.c',
  'functions.c',
  'gosper.c',
  'leaves.c',
  'stream.c',
  'survey.c',
  'terms.c',
)
