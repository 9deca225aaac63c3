horizon: 6
A: [[0.9, 0.3], [-0.1, 0.8]]
Q: {diag: [2, 0.5]}
R: 0.3
noise: [[0.3, 0.05], [0.05, 0.2]]
x0: [1, -0.5]
controlMin: -0.8
controlMax: 1
B: [0.2, 0]
parameters:
  - {name: gain, uniform: {min: 0.3, max: 1.5}, B: [0, 1]}
  - {name: load, uniform: {min: -0.5, max: 0.5}, offset: [1, 0.5]}
