# Output and lead time, by pallets and operators.
model: ../models/assembly-line.yaml
vary:
  pallets: [3, 4, 6, 10]
  operators: [1, 2, 3]
