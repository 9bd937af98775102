# The same question when demand rises and falls through the day: each hour's mean of 1 + 0.5 sin(2 pi t / 24 h).
model: urgent-care-plan.yaml
arrivals:
  triage:
    profile:
      period: 24 h
      factors: [1.065, 1.191, 1.304, 1.396, 1.461, 1.494, 1.494, 1.461, 1.396, 1.304, 1.191, 1.065,
                0.935, 0.809, 0.696, 0.604, 0.539, 0.506, 0.506, 0.539, 0.604, 0.696, 0.809, 0.935]
