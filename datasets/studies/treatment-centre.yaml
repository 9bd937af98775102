# Which station gives way first as demand grows, and what staffing carries the mean demand?
model: ../models/treatment-centre.yaml
vary:
  demand: [7.5/h, 10/h, 12.62/h]
  rooms: [3, 4]
  cubicles: [1, 2]
  bays: [2, 3]
methods: [qna, qnet, simulation]
outputs: {quantiles: [0.95]}
