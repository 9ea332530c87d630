needs = [worksheet]
runs = [cli]
names = [
  'cli',
  'worksheet',
]
