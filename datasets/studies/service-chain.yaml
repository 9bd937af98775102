# The 99th percentile as traffic grows, by the size of search's thread pool, with and without retries.
model: ../models/service-chain.yaml
vary:
  traffic: [100/s, 130/s]
  threads: [6, 8, 16]
  tries: [1, 3]
