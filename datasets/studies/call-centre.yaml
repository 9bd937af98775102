# How many agents answer 80% of calls within 20 seconds, and how many callers are lost? Read service_level at 20:
# wait_cdf counts a caller who hangs up early as a short wait.
model: ../models/call-centre.yaml
vary:
  calls: {from: 160/h, to: 280/h, steps: 4}
  agents: {from: 5, to: 10}
  patience: [100 s, 1000 s]
methods: [exact, qnet, simulation]
outputs: {times: [20 s]}
