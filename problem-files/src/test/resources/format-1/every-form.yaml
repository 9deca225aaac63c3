# Format 1 is promised for good. Do not edit: every release must read this file alike.
format_version: 1
Kind: LQG
name: every form
HORIZON: 4
x0: "[1; -2]"
A: {file: every-form-A.csv}
B: &input [[1, 0], [0, 1/2]]
Q: {diag: [2, 25%]}
terminal-q: [3 0; 0 3]
R: 2
cross: [[1e-1,0],[0,0]]
noise: 1e-2
offset: 0
target: [1, 0]
controlTarget: [[0.5], [0]]
scenarios:
  - &first {name: plain, prior: 3/4}
  - <<: *first
    name: own terms
    prior: 25%
    B: *input
    A: 0.5
    offset: [0, 1]
    noise: {csv: "1;0\n0;0,5"}
uncertainInputs:
  - {input: 2, name: valve, values: [1, 0.5], priors: [0.8, 0.2]}
