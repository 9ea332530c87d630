needs = []
runs = []
names = [
  'calculus',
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
