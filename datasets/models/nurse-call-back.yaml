# An urgent-care call centre in which 40% of callers get a call back from a nurse. With the source's 9 nurses their load
# is 1.11 and the queue grows without end, so there are 11 here.
# Source: Monks and Harper (2023), NIHR Open Research 3:48, as built in pythonhealthdatascience/json2ciw (MIT).
time_unit: min
parameters: {operators: 13, nurses: 11}
stations:
  operator: {servers: operators, service: {distribution: triangular, min: 5, mode: 7, max: 10}}
  nurse:    {servers: nurses, service: {distribution: uniform, min: 10, max: 20}}
arrivals:
  operator: {gap: {mean: 0.6}}
routing:
  operator: {nurse: 0.4}
