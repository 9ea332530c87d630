cli_sources = files(
  'json.c',
  'main.c',
)
