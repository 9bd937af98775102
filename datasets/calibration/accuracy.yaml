# Runs the fast methods on the generated networks that `auto` was not fitted to. See README.md here.
name: accuracy
model: generated/held-out/*.yaml
methods:
  exact: {}
  qna: {}
  qna-1993: {use: qna, pool_correction: true}
  rqna: {}
  sbd: {tolerance: 0.05}
  qnet: {tolerance: 0.05}
  auto: {}
