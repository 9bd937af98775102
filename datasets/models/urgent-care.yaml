# An urgent-care unit. After the doctor, 30% go to imaging and back, 40% are treated, and 30% go home.
# The figures are illustrative.
time_unit: min
parameters:
  demand: 12/h
  nurses: 2
  doctors: 7
  scanners: 2
  bays: 5
stations:
  triage:    {servers: nurses,   service: {distribution: lognormal, mean: 6,  scv: 0.5}}
  doctor:    {servers: doctors,  service: {distribution: lognormal, mean: 20, scv: 1}}
  imaging:   {servers: scanners, service: {distribution: lognormal, mean: 15, scv: 0.5}}
  treatment: {servers: bays,     service: {distribution: lognormal, mean: 30, scv: 1}}
arrivals:
  triage: {rate: demand}
routing:
  triage:  {doctor: 1}
  doctor:  {imaging: 0.3, treatment: 0.4}
  imaging: {doctor: 1}
