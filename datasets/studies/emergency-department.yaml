# The treatment centre when minor cases leave without being seen. Trauma cases never leave, so too few stabilisation
# bays make it unstable whatever the others' patience. The patience is illustrative: the source has none.
model: ../models/treatment-centre.yaml
parameters: {demand: 12.62/h, rooms: 4, cubicles: 2, bays: 3, patience: 2 h}
stations:
  registration: {patience: {mean: patience}}
  examination:  {patience: {mean: patience}}
  cubicle:      {patience: {mean: patience}}
vary:
  patience: [1 h, 2 h, 4 h]
  rooms: [3, 4]
  cubicles: [1, 2]
  bays: [2, 3]
methods: [qnet, simulation]
