# Hold a level at zero with an input whose gain is not on any list: it is normal, and may have either sign.
name: unknown gain
horizon: 25
A: 1
B: 0                      # the gain is this plus the parameter
x0: 0
Q: 1
R: 0.05
noise: 0.2
parameters:
  - {name: gain, normal: {mean: 0.2, sd: 1}, B: 1}
