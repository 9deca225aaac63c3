# Hold a tank's level with two valves. The main one may stick at any step, and then stays stuck.
# The state is the level's error in cm. The spare valve is costly, so it is worth noticing a fault.
name: failing valve
horizon: 40
A: 1
offset: 0.5               # the inflow, which a valve must let out
x0: 0
Q: 1
R: {diag: [0.1, 2]}
noise: 0.25
scenarios:
  - {name: sound, prior: 1, B: [-1, -1]}
  - {name: stuck, prior: 0, B: [0, -1]}
transitions:
  - [0.98, 0.02]          # from sound: a 2% chance to stick at each step
  - [0,    1]             # from stuck
