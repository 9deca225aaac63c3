# A stage rests at zero and must move to 5 at step 6, with a drive that may be wired backwards.
# Finding the sign is cheap while it rests, and dear once the limited drive has to hurry.
horizon: 11
A: 1
Q: 1
R: 0.2
noise: 0.2
x0: 0
target: {from: {0: 0, 6: 5}}
controlMin: -2
controlMax: 2
scenarios: [{name: as drawn, prior: 0.6, B: 0.9}, {name: reversed, prior: 0.4, B: -0.9}]
