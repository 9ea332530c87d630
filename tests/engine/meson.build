needs = []
runs = []
names = [
  'antiderivatives',
  'calculus',
  'cases',
  'definite',
  'fractions',
  'properties',
  'representation',
  'rewrites',
  'robustness',
  'session',
  'solving',
  'syntax',
]
