# Cycle time against starts, for random and for evenly spaced releases.
model: ../models/mini-fab.yaml
vary:
  starts: {from: 60/week, to: 96/week, steps: 7}
  release_scv: [0, 1]
methods: [qna, qnet, simulation]
