# The launcher runs this study once, to learn which classes a run loads.
parameters: {servers: 2}
stations:
  desk: {servers: servers, service: {mean: 1, scv: 2}}
  till: {service: {mean: 0.3}}
arrivals: {desk: {rate: 1}}
routing: {desk: {till: 1}}
vary: {servers: [2, 3]}
methods: {auto: {}, qna: {}, simulation: {precision: 0.2}}
outputs: {quantiles: [0.9]}
