needs = []
runs = []
names = ['layout']
