# Warm a room by 5 K with a heater that cannot cool. Its power, the room's leak and a steady draught are unknown.
name: heater
horizon: 30
A: 1
B: 0
x0: 0
target: {from: {0: 0, 6: 5}}
controlMin: 0
controlMax: 3
Q: 1
R: 0.05
noise: 0.04
parameters:
  - {name: power,   uniform: {min: 0.3, max: 2}, B: 1}
  - {name: leak,    uniform: {min: 0.02, max: 0.2}, A: -1}
  - {name: draught, normal: {mean: 0, sd: 0.2}, offset: 1}
