worksheet_sources = files(
  'entry.c',
  'lines.c',
  'reader.c',
  'worksheet.c',
  'writer.c',
)
