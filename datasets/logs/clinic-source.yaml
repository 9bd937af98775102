# An invented walk-in clinic with a daily cycle. clinic.csv is its simulated log, with the times written as dates.
# clinic-events.csv.gz has the same starts and ends, as a row for each event.
time_unit: min
stations:
  triage:  {servers: 1, service: {distribution: lognormal, mean: 6, scv: 0.5}}
  doctor:  {servers: 3, service: {distribution: lognormal, mean: 20, scv: 1}}
  imaging: {servers: 1, service: {mean: 15, scv: 0.5}}
arrivals:
  triage: {rate: 4/h, profile: {period: 1 day, factors: [0.4, 0.4, 1.4, 1.6, 1.3, 0.9]}}
routing:
  triage:  {doctor: 1}
  doctor:  {imaging: 0.3}
  imaging: {doctor: 1}
