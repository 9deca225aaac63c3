# Two coupled states whose model is only a guess: all eight entries of A and B are uncertain.
name: rough model
horizon: 20
A: [[1, 0.2], [-0.1, 0.95]]
B: [[0.5, 0], [0.1, 0.4]]
uncertainEntries: {A: 0.05, B: 0.5}     # the standard deviation of each entry
x0: [2, -1]
Q: 1
R: 0.2
noise: 0.1
