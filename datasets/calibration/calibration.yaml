# Simulates the generated networks to which `auto` is fitted, and those on which it is scored. See README.md here.
# Each model file says how long to simulate it.
name: calibration
model: generated/simulated/*.yaml
outputs: {quantiles: [0.05, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99]}
