# How do demand, rework, the number of mills and their variability set the lead time? 1,080 configurations.
model: ../models/machine-shop.yaml
vary:
  demand: {from: 0.04, to: 0.15, steps: 12}
  rework: {from: 0.05, to: 0.3, steps: 6}
  mills: [1, 2, 3]
  variability: [0.25, 0.5, 1, 2, 4]
methods:
  exact: {}
  qna: {}
  qnet: {}
  bounds: {gap: 0.01, max_work: 3e9}
  markov: {tolerance: 0.05, max_states: 10000}
  simulation: {precision: 0.03}
outputs: {quantiles: [0.95], times: [60]}
