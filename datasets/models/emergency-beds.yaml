# An emergency department in which a patient keeps a bed from the first assessment until leaving, and tests run side by side.
# The figures are illustrative. Not modelled: the daily cycle, urgency, and the wait for a bed on a ward.
time_unit: min
parameters: {demand: 9/h, beds: 12, doctors: 4}
stations:
  triage: {servers: 2, service: {mean: 6, scv: 0.5}}
  bed:    {servers: beds}
  doctor: {servers: doctors, service: {distribution: lognormal, mean: 15, sd: 10}}
  lab:    {servers: 6, service: {distribution: lognormal, mean: 35, sd: 15}}
  scan:   {servers: 2, service: {distribution: lognormal, mean: 25, sd: 12}}
steps:
  bed:    {keep_until: exit}
  doctor: {fork: {to: {lab: 0.8, scan: 0.35}}}
  review: {station: doctor, service: {distribution: lognormal, mean: 6, sd: 3}}
arrivals:
  triage: {rate: demand}
routing:
  triage: {bed: 1}
  bed:    {doctor: 1}
  doctor: {review: 1}
methods: {simulation: {precision: 0.02}}
outputs: {times: [2 h, 4 h]}
