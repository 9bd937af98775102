# Runs the fast methods on the held-out plain networks, which accuracy.sql scores. See README.md here.
name: accuracy
model: generated/compared/*.yaml
methods:
  qna: {}
  qna-1993: {use: qna, pool_correction: true}
  rqna: {}
  sbd: {tolerance: 0.05}
  qnet: {tolerance: 0.05}
  auto: {}
