diffusion: {drift: [-1], covariance: [[1]], reflection: [[1]], pull: [0.5]}
methods:
  qnet: {}
  path: {use: qnet, path: true, start: [1], tolerance: 0.1}
outputs: {times: [1]}
