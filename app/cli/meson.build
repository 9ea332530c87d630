cli_sources = files(
  'json.c',
  'main.c',
  'plot-command.c',
)
