stations: {a: {}, b: {service: {mean: 0.5}}}
arrivals: {a: {rate: 1}}
measured: {a: {steps: [a, b], mean: [2, -2], covariance: [[2, -2], [-2, 2]]}}
methods: [qnet]
