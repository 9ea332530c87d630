plot_sources = files(
  'curve.c',
  'drawing.c',
  'evaluator.c',
  'export.c',
  'interval.c',
  'plane.c',
  'plot.c',
  'real.c',
  'space.c',
  'typeset/atoms.c',
  'typeset/box.c',
  'typeset/construct.c',
  'typeset/expression.c',
  'typeset/font.c',
  'typeset/formula.c',
  'typeset/functions.c',
)

plot_libraries = [
  engine_headers,
  dependency('pangocairo', include_type: 'system'),
  dependency('harfbuzz', include_type: 'system'),
]

plot = declare_dependency(
  link_with: static_library('mediant-plot', plot_sources, dependencies: plot_libraries),
  include_directories: include_directories('.'),
  dependencies: plot_libraries,
)
