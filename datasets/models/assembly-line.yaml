# A frame and a motor are made side by side, joined, and tested. Each order takes a pallet, and an order is always ready.
# Winding, joining and rework each need one of the operators. The figures are illustrative.
time_unit: min
parameters: {pallets: 6, operators: 2}
stations:
  pallet:   {servers: pallets}
  operator: {servers: operators}
  weld:
    service: {mean: 4, scv: 0.1}
    breakdowns: {up: {mean: 4 h}, repair: {mean: 20}}
  wind:     {service: {mean: 3.5, scv: 0.25}}
  join:     {service: {mean: 3, scv: 0.25}}
  test:     {service: {mean: 2.5, scv: 0}}
  rework:   {service: {mean: 10}}
steps:
  pallet: {keep_until: exit, fork: {to: {weld: 1, wind: 1}}}
  wind:   {also_needs: [operator]}
  join:   {also_needs: [operator]}
  rework: {also_needs: [operator]}
arrivals:
  pallet: {saturated: true}
routing:
  pallet: {join: 1}
  join:   {test: 1}
  test:   {rework: 0.1}
  rework: {test: 1}
methods: {simulation: {precision: 0.02}}
