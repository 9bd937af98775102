# Two classes of jobs share a processor and a disk. The parameters' own values are the paper's case 1.
# Source: Dai and Harrison (1992), Annals of Applied Probability 2(1), section 7.
parameters:
  cpu1_scv: 1
  disk1_mean: 0.5
  disk1_scv: 2
  cpu2_mean: 1
  cpu2_scv: 0
  disk2_scv: 1
stations: {cpu: {}, disk: {}}
classes:
  first:
    steps:
      cpu:  {service: {mean: 0.5, scv: cpu1_scv}}
      disk: {service: {mean: disk1_mean, scv: disk1_scv}}
    arrivals: {cpu: {rate: 0.5}}
    routing: {cpu: {disk: 0.5}, disk: {cpu: 1}}
  second:
    steps:
      cpu:  {service: {mean: cpu2_mean, scv: cpu2_scv}}
      disk: {service: {mean: 1, scv: disk2_scv}}
    arrivals: {cpu: {rate: 0.25}}
    routing: {cpu: {disk: 0.2}, disk: {cpu: 1}}
