horizon: 6
A: [[0.9, 0.3], [-0.1, 0.8]]
Q: {diag: [2, 0.5]}
R: 0.3
noise: [[0.3, 0.05], [0.05, 0.2]]
x0: [1, -0.5]
controlMin: -0.8
controlMax: 1
scenarios:
  - {prior: 0.7, B: [0.2, 1]}
  - {prior: 0.3, B: [0.1, -0.6]}
C: [[1, 0], [0.5, 1]]
sensorNoise: {diag: [0.1, 0.4]}
x0Covariance: [[0.5, 0.1], [0.1, 0.3]]
