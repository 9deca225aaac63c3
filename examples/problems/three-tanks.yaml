# Three tanks in a row, with a pump at each end. States: the levels, as deviations in cm.
# Neither pump's strength is known, so the two factors expand into 3 x 2 = 6 scenarios.
name: three tanks
horizon: 15
sampleTime: 2    # seconds; A and B are in continuous time
A: {file: three-tanks-A.csv}
B: [[0.5, 0],
    [0,   0],
    [0,   0.4]]
Q: 1
R: 0.5
noise: 0.05
x0: [4, 2, -3]
uncertainInputs:
  - {input: 1, name: inlet pump, values: [0.5, 0.8, 1.1]}
  - {input: 2, name: outlet pump, values: [1, 0.25], priors: [80%, 20%]}
