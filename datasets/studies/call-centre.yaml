# How many agents keep 80% of waits under 20 seconds, and how many callers are lost?
model: ../models/call-centre.yaml
vary:
  calls: {from: 160/h, to: 280/h, steps: 4}
  agents: {from: 5, to: 10}
  patience: [100 s, 1000 s]
methods: [exact, qnet, simulation]
outputs: {times: [20 s]}
