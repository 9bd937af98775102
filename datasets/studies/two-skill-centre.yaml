# Eighteen agents, of whom more and more are cross-trained, with and without redials.
model: ../models/two-skill-centre.yaml
parameters: {sellers: 10 - both / 2, assessors: 8 - both / 2, both: 2}
vary:
  both: [2, 4, 8]
  redial: [0, 0.7]
