# Every released key of a network. Nothing here may be edited: users' files are not.
$schema: orthant.schema.json
name: network
time_unit: min
parameters: {demand: 6/h, desks: 2}
stations:
  desk:  {servers: desks, service: {mean: 2, scv: 0.5}, discipline: priority, patience: {mean: 30, in_service: true}}
  bay:   {shifts: {period: 2 h, servers: [1, 2]}, service: {median: 1, p95: 3}, discipline: preemptive, initial: 1}
  press: {service: {distribution: erlang, mean: 1, scv: 0.25}, capacity: 4, when_full: block, discipline: fifo,
          breakdowns: {up: {distribution: weibull, mean: 50, sd: 20}, repair: {distribution: uniform, min: 1, max: 2}}}
  pool:  {service: {distribution: hyperexponential, mean: 1, scv: 2}, discipline: sharing, capacity: 9, when_full: lose}
  away:  {servers: infinite, service: {distribution: triangular, min: 1, mode: 2, max: 6}}
classes:
  urgent:
    priority: 1
    arrivals:
      desk: {rate: demand, profile: {period: 2 h, factors: [0.5, 1.5]}, batch: {1: 0.8, 2: 0.2}}
      pairs: {rate: 0.02, scv: 2, together: [bay, pool]}
      dealt: {gap: {distribution: gamma, mean: 40, scv: 2}, batch: 2, split: {bay: 0.5, again: 0.5}, rotation: true}
    steps:
      again: {station: desk, service: {distribution: empirical, values: [1, 2]}, patience: {distribution: constant, mean: 9}}
      press: {service_if_next: {exit: {distribution: lognormal, mean: 1, sd: 1}}}
    routing: {desk: {bay: 0.5, press: 0.5}, press: {pool: 0.5}}
    rotation: [desk]
  staff:
    priority: 2
    population: 2
    start: away
    steps: {bay: {service: {distribution: exponential, mean: 0.5}}}
    route: [away, bay]
methods:
  simulation:
    precision: 0.2
    precision_of: {metric: sojourn_cdf, station: desk, customer_class: urgent, detail: step=again, point: 5}
    until_clear: {of: 0.5, by: 1.5, checks: 8}
    seed: 2
    controls: false
    events: 200000
  day: {use: simulation, horizon: 2 h, precision: 0.2, events: 50000}
outputs: {times: [5], quantiles: 0.5, levels: {from: 1, to: 2}}
