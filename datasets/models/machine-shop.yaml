# A machine shop in which inspection sends some parts back to be milled again. The figures are illustrative.
time_unit: min
parameters:
  demand: 0.1        # parts a minute
  rework: 0.1        # share of inspections that fail
  mills: 2
  variability: 1     # SCV of milling; 1 is exponential, and makes this a Jackson network
stations:
  saw:     {service: {mean: 4}}
  mill:    {servers: mills, service: {mean: 9, scv: variability}}
  inspect: {service: {mean: 3.5}}
arrivals:
  saw: {rate: demand}
routing:
  saw:     {mill: 1}
  mill:    {inspect: 1}
  inspect: {mill: rework}
