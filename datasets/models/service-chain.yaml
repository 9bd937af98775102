# A gateway calls a search service, which asks four shards at once. Each caller keeps its thread until its call returns.
# A call to search times out, and is tried again, while the abandoned work goes on. The figures are illustrative.
time_unit: ms
parameters: {traffic: 100/s, threads: 8, timeout: 250 ms, tries: 3}
stations:
  gateway: {servers: 64, service: {mean: 2}}
  search:  {servers: threads, service: {mean: 5}}
  shard:   {replicas: 4, balance: two_choices, servers: 2, service: {distribution: lognormal, median: 8, p95: 30}}
  backoff: {servers: infinite, service: {distribution: uniform, min: 20, max: 80}}
steps:
  gateway: {fork: {to: {search: 1}, keep_server: true}}
  search:
    fork: {to: {shard: 4}, keep_server: true}
    patience: {mean: timeout, scv: 0, in_service: true}
    if_gives_up: {backoff: 1}
    max_tries: tries
    work_goes_on: true
arrivals:
  gateway: {rate: traffic}
routing:
  backoff: {search: 1}
methods: {simulation: {precision: 0.02}}
outputs: {quantiles: [0.5, 0.99]}
