# The stroke pathway with real limits. A patient who finds the acute unit full goes elsewhere, and one who is ready for
# a full rehabilitation ward stays in the acute bed. The source does not model this, so there is no published figure.
model: ../models/stroke-pathway.yaml
parameters: {acute_beds: 10, rehab_beds: 12}
stations:
  acute: {servers: acute_beds, capacity: acute_beds}
  rehab: {servers: rehab_beds, capacity: rehab_beds, when_full: block}
vary:
  acute_beds: [10, 12, 14]
  rehab_beds: [12, 14, 16]
methods: [simulation]
