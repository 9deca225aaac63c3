horizon: 8
A: [[1, 0.5], [0, 0.9]]
x0: [1, 0]
x0Covariance: [[2, 0.3], [0.3, 1]]
C: [1, 0]
sensorNoise: 0.2
Q: 1
R: 1
noise: 0.1
scenarios: [{B: [0, 1]}, {B: [0, -0.5]}]
