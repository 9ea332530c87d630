needs = []
runs = []
names = [
  'cases',
  'fractions',
  'properties',
  'representation',
  'rewrites',
  'robustness',
  'session',
  'solving',
  'syntax',
]
