needs = []
runs = []
names = [
  'cases',
  'fractions',
  'properties',
  'representation',
  'robustness',
  'session',
  'solving',
  'syntax',
]
