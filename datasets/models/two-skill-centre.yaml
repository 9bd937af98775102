# A contact centre with a team for sales, a team for claims, and agents who are trained for both. Some of the callers who
# hang up ring again. The figures are illustrative.
time_unit: s
parameters: {sellers: 8, assessors: 7, both: 3, redial: 0.7}
stations:
  sales_team:    {servers: sellers}
  claims_team:   {servers: assessors}
  cross_trained: {servers: both}
  later:         {servers: infinite, service: {mean: 10 min}}
classes:
  sales:
    steps:
      call:
        station: [sales_team, cross_trained]
        service: {mean: 4 min}
        patience: {mean: 3 min}
        if_gives_up: {later: redial}
    arrivals: {call: {rate: 120/h}}
    routing: {later: {call: 1}}
  claims:
    steps:
      call:
        station: [claims_team, cross_trained]
        service: {mean: 7 min}
        patience: {mean: 5 min}
        if_gives_up: {later: redial}
    arrivals: {call: {rate: 60/h}}
    routing: {later: {call: 1}}
methods: {simulation: {precision: 0.02}}
outputs: {times: [20 s]}
