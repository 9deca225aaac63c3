kind: pond
horizon: 8
stock: 0.2
target: 0.6
growthRates: [0.3, 0.9]
