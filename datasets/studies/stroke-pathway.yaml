# The source's Table 2. Its "probability of delay" with b beds is P(N = b) / P(N <= b), which is Erlang's loss formula
# and not the chance of waiting in a queue. datasets/README.md has the query that works it out from these tails.
model: ../models/stroke-pathway.yaml
vary: {growth: [1, 1.05]}
methods: {exact: {}, simulation: {}}
outputs: {levels: {from: 8, to: 16}}
