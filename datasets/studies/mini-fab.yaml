# Cycle time against starts, for random and for evenly spaced releases, and for furnaces that do or do not wait to be full.
model: ../models/mini-fab.yaml
vary:
  starts: {from: 60/week, to: 84/week, steps: 5}
  release_scv: [0, 1]
  least_batch: [1, 3]
