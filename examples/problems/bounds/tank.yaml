# A tank should be as full as is safe. Its pump's strength is known to a factor of two or so, the
# water takes a step to arrive, and the gauge is noisy. The level may pass 5 at one step in fifty.
horizon: 20
states: [level]
controls: [pump]
outputs: [gauge]
A: 0.95
B: 0
parameters:
  - {name: strength, lognormal: {median: 0.6, sigma: 0.5}, B: 1}
delay: 1
noise: 0.002
C: 1
sensorNoise: 0.01
x0: 1
target: 5
Q: 1
R: 0.01
controlMin: 0
controlMax: 3
changeMax: 1.5
stateMax: 5
risk: 0.02
