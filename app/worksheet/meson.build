worksheet_sources = files(
  'entry.c',
  'fraction.c',
  'lines.c',
  'plot-format.c',
  'reader.c',
  'worksheet.c',
  'writer.c',
)
