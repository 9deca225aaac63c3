# Park a trolley whose motor may be wired backwards. It has a position sensor and no speed sensor.
# The states are the position in m and the speed in m/s, and one step is 0.4 s.
name: position sensor
horizon: 20
sampleTime: 0.4
A: [[0, 1], [0, -0.2]]
x0: [0.5, 0]
x0Covariance: {diag: [0.1, 0.05]}
C: [1, 0]
sensorNoise: 0.04
Q: {diag: [2, 0.2]}
R: 0.3
noise: {diag: [0.0005, 0.01]}
scenarios:
  - {name: wired right, prior: 0.55, B: [0, 1.5]}
  - {name: wired backwards, prior: 0.45, B: [0, -1.5]}
