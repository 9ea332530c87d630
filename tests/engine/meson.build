needs = []
runs = []
names = [
  'cases',
  'fractions',
  'properties',
  'representation',
  'session',
  'syntax',
]
