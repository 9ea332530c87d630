needs = [worksheet]
runs = [cli]
names = [
  'cli',
  'plots',
  'worksheet',
]
