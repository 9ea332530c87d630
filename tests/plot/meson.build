needs = [plot]
runs = []
names = [
  'evaluator',
  'pictures',
  'typeset',
]
