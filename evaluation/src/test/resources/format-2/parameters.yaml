horizon: 8
A: 0
x0: 1
Q: 1
R: 1
noise: 0.1
scenarios: [{B: 0}, {B: 0, offset: 0.3}]
parameters:
  - {name: decay, normal: {mean: 0.8, sd: 0.2}, A: 1}
  - {name: gain, uniform: {min: 0.5, max: 2}, B: 1}
