needs = []
runs = []
names = [
  'layout',
]
