parameters: {demand: 0.5, n: 1, work: 1}
stations: {a: {servers: n, service: {mean: work}}, b: {service: {mean: 0.5}}}
arrivals: {a: {rate: demand}}
route: [a, b]
outputs: {times: [4]}
