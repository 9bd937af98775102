model: line.yaml
methods:
  auto: {}
  exact: {}
  fluid: {}
  rqna: {}
  qna: {pool_correction: true}
  sbd: {groups: [[b], [a]], tolerance: 0.05}
  qnet: {tolerance: 0.05, budget: 1e8, seed: 2, pacing: none, bottlenecks: 0.1, covariance: refined}
  paper: {use: qnet, degree: 3, reference: paper, report: [moments, correlations, densities, boundary, maximum], pair: [a, b], cells: 4}
  bounds: {gap: 0.01, max_states: 100000, max_work: 1e8, shortcuts: false}
  capped: {use: bounds, caps: {a: 6}, initial_loss: 0.05, improvement: linear}
