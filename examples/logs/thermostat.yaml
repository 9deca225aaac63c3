# A room that cools towards 10 degrees. The heater's gain is unknown and it acts three steps late,
# the sun and the doors are a drifting load, and the thermometer is noisy. Both noises are guesses.
name: thermostat
horizon: 20
states: [room]
controls: [power]
outputs: [thermometer]
A: 0.95
B: 0
offset: 0.5
delay: 3
noise: 0.01
C: 1
sensorNoise: 0.01
x0: 15
x0Covariance: 4
target: 21
Q: 1
R: 0.01
changeCost: 1
controlMin: 0
controlMax: 3
parameters:
  - {name: gain, lognormal: {median: 0.25, sigma: 0.7}, B: 1}
  - {name: load, normal: {mean: 0, sd: 0.2}, drift: 0.005, offset: 1}
