# An urgent treatment centre, laid out like an emergency department, with the source's staffing. At the source's mean
# demand of 12.62 an hour it has no steady state, so the demand here is lower.
# Source: Nelson (2013), Foundations and Methods of Stochastic Simulation, exercise 13 on page 170, as built in
# pythonhealthdatascience/stars-treat-sim (MIT). Its normal examination time is a gamma law with the same moments here.
time_unit: min
parameters: {demand: 7.5/h, rooms: 3, cubicles: 1, bays: 2}
stations:
  triage:         {service: {mean: 3}}
  registration:   {service: {distribution: lognormal, mean: 5, sd: sqrt(2)}}
  examination:    {servers: rooms, service: {mean: 16, sd: sqrt(3)}}
  cubicle:        {servers: cubicles, service: {distribution: lognormal, mean: 13.3, sd: sqrt(2)}}
  stabilisation:  {servers: bays, service: {mean: 90}}
  trauma_cubicle: {service: {distribution: lognormal, mean: 30, sd: 2}}
classes:
  minor:
    arrivals: {triage: {rate: 0.88 * demand}}
    routing: {triage: {registration: 1}, registration: {examination: 1}, examination: {cubicle: 0.6}}
  trauma:
    arrivals: {triage: {rate: 0.12 * demand}}
    route: [triage, stabilisation, trauma_cubicle]
