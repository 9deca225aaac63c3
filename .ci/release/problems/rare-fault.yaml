{horizon: 4, A: 1, Q: 1, R: 1, noise: 1, x0: 1,
  scenarios: [{prior: 0.998, B: 1}, {prior: 0.002, B: -1}]}
