model: line.yaml
plan:
  choose: {n: {from: 1, to: 4}}
  cost: 2 * n
  targets: [{metric: mean_wait, station: a, at_most: 0.1}]
  confidence: 0.9
  runners_up: 1
  screen: true
  decide: cheapest
