# Follow a baking profile with a heater that cannot cool; one step is a minute.
# The state is the oven's temperature, and the input is the heater's power in kW.
name: baking
horizon: 24
A: 0.93
offset: 1.4               # the kitchen, at 20 degrees
x0: 40
target: {from: {0: 40, 8: 200, 17: 160}}   # prove the dough, bake it, then finish gently
controlMin: 0
controlMax: 3
Q: 0.01
R: 0.1
noise: 16
scenarios:
  - {name: sound heater, prior: 0.6, B: 14}
  - {name: one element dead, prior: 0.4, B: 7}
