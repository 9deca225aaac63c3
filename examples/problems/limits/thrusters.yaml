# Dock a craft along one axis with a strong and a weak thruster, either of which may be at half power.
# States: position and speed. Each thruster pushes one way only, so braking must start early.
horizon: 20
A: [[1, 1], [0, 1]]
Q: {diag: [1, 0.1]}
R: 0.1
noise: {diag: [0.001, 0.002]}
x0: [-20, 0]
controlMin: 0
controlMax: [1, 0.4]
scenarios:
  - {name: sound, prior: 0.6, B: [[0.5, -0.5], [1, -1]]}
  - {name: weak push, prior: 0.2, B: [[0.25, -0.5], [0.5, -1]]}
  - {name: weak brake, prior: 0.2, B: [[0.5, -0.25], [1, -0.5]]}
