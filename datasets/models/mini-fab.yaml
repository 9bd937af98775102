# Intel's five-machine, six-step wafer fab: a re-entrant line. Times include loading and unloading.
# Source: Karl Kempf's specification, with times as given in El-Khouly's 2015 thesis (Dublin City University), chapter 4.
# Not modelled: operators, transport, and the three products, and so the setups between products and the rules on mixing them.
time_unit: min
parameters:
  starts: 84/week
  release_scv: 1     # 1 for random starts, 0 for evenly spaced ones
  least_batch: 3
stations:
  diffusion:
    servers: 2
    batch: {min: least_batch, max: 3}
    breakdowns: {up: {mean: 1365, scv: 0}, repair: {mean: 75, scv: 0}, clock: calendar, after_job: true}
  implant:
    servers: 2
    breakdowns:
      - {up: {mean: 600, scv: 0}, repair: {mean: 120, scv: 0}, clock: calendar, after_job: true}
      - up: {distribution: uniform, min: 1440, max: 4560}
        repair: {distribution: uniform, min: 360, max: 480}
        clock: calendar
  litho:
    setup: {mean: 10, scv: 0}
    prefer_family: true
    breakdowns: {up: {mean: 690, scv: 0}, repair: {mean: 30, scv: 0}, clock: calendar, after_job: true}
steps:
  step1: {station: diffusion, service: {mean: 285, scv: 0}}
  step2: {station: implant,   service: {mean: 60, scv: 0}}
  step3: {station: litho,     service: {mean: 75, scv: 0}}
  step4: {station: implant,   service: {mean: 80, scv: 0}}
  step5: {station: diffusion, service: {mean: 315, scv: 0}}
  step6: {station: litho,     service: {mean: 30, scv: 0}}
arrivals:
  step1: {rate: starts, scv: release_scv}
route: [step1, step2, step3, step4, step5, step6]
methods: [simulation]
