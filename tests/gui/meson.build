needs = [window, declare_dependency(sources: files('driver.c'))]
runs = [mediant]
names = [
  'fractions',
  'plots',
  'window',
]
