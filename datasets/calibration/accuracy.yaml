# Runs the fast methods on all the generated networks. accuracy.sql scores the held-out ones. See README.md here.
name: accuracy
model: generated/*/*.yaml
methods:
  exact: {}
  qna: {}
  qna-1993: {use: qna, pool_correction: true}
  rqna: {}
  sbd: {tolerance: 0.05}
  qnet: {tolerance: 0.05}
  auto: {}
