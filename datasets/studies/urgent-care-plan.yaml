# What is the cheapest staffing that gets 95% of patients out within four hours? 576 plans.
model: ../models/urgent-care.yaml
plan:
  choose:
    nurses:   {from: 1, to: 4}
    doctors:  {from: 5, to: 10}
    scanners: {from: 1, to: 4}
    bays:     {from: 3, to: 8}
  cost: nurses + 3 * doctors + 2 * scanners + bays
  targets:
    - {metric: sojourn_cdf, point: 4 h, at_least: 0.95}
outputs: {times: [30, 60, 90, 120, 180, 240, 360]}
