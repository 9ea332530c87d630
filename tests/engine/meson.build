needs = []
runs = []
names = [
  'antiderivatives',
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
