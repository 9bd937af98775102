# The source's whole day from 08:00, with its hourly calls and agents. The source also scales each day by a random
# factor, and some of its callers leave at once; it reports a mean wait of 4.7 s and 92.5% of waits under 20 s.
# The share of calls answered within 20 s is service_level, which is lower than wait_cdf by those who hang up.
model: ../models/call-centre.yaml
parameters: {calls: 1/h}
stations:
  agents:
    shifts: {period: 13 h, servers: [4, 6, 8, 8, 8, 7, 8, 8, 6, 6, 4, 4, 4]}
arrivals:
  agents:
    profile: {period: 13 h, factors: [100, 150, 150, 180, 200, 150, 150, 150, 120, 100, 80, 70, 60]}
vary: {patience: [100 s, 1000 s]}
methods: {simulation: {horizon: 13 h}}
outputs: {times: [20 s]}
