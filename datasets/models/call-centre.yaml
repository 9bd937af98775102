# A call centre's peak hour as a steady state, with callers who hang up: Erlang A.
# Source: the CallCenter example of the SSJ library, Université de Montréal (Apache 2.0).
# Not modelled: the tenth of the source's callers who leave at once when all agents are busy.
time_unit: s
parameters: {calls: 200/h, agents: 8, patience: 1000 s}
stations:
  agents: {servers: agents, service: {mean: 100}, patience: {mean: patience}}
arrivals:
  agents: {rate: calls}
