extends: base.yaml
title: Voluntary release of brown trout in the Au Sable River (Clark 1982)

species:
  brown_trout:
    ages: {first: 1, last: 8, plus: false}  # assumed: life ends with the last age that has a death rate
    growth: {model: von_bertalanffy, linf: 1033, k: 0.0780, t0: -0.3540}
    mortality: {model: by_age, rates: [0.261, 0.494, 2.408, 1.609, 1.609, 2.303, 3.000, 3.000]}
    recruitment: {model: constant, number: 1000, age: 1.23}  # at first vulnerability, 120 mm
    fishery:
      catch_rate: 0.72
      keep: [{from_age: 2.45}]  # 203 mm
      compliance: 1  # assumed
      hooking_mortality: 0.05
      trophy: {age: 5.00}  # 353 mm

experiment:
  vary:
    species.brown_trout.fishery.release: {from: 0, to: 1, step: 0.02}
