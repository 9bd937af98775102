# One 19-hour day that starts empty at 06:00, with the source's hourly arrivals. The source gives mean waits of 35.2 at
# triage, 105.6 at registration, 25.6 at examination and 136.7 for a cubicle. Ours are near those at first (32, 108, 28),
# but 234 for a cubicle: that queue is still long at closing time, and here everybody is followed until they leave.
model: ../models/treatment-centre.yaml
parameters: {demand: 1/h}
classes:
  minor:
    arrivals:
      triage:
        profile: &hourly
          period: 19 h
          factors: [2.37, 2.80, 8.83, 10.43, 14.80, 26.27, 31.40, 18.07, 16.47, 12.03, 11.60, 28.87, 18.03, 11.50, 5.30,
                    4.07, 2.20, 2.10, 0]
  trauma:
    arrivals: {triage: {profile: *hourly}}
vary: {cubicles: [1, 2]}
methods: {simulation: {horizon: 19 h}}
