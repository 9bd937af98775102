model: line.yaml
vary: {n: [1, 2]}
sample: {count: 2, method: sobol, seed: 3, ranges: {demand: {from: 0.1, to: 0.5, steps: 5}}}
scenarios: rows.csv
methods: [exact, qna]
expect:
  - {name: quick, metric: sojourn_cdf, point: 4, method: exact, at_least: 0.5}
  - {metric: mean_wait, station: a, at_most: 0.001}
  - no_rows: "with bad as (select * from outcomes where status = 'failed') select * from bad"
