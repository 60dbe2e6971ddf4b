extends: base.yaml
title: Voluntary release of brook trout in Hunt Creek (Clark 1982)

species:
  brook_trout:
    ages: {first: 1, last: 5, plus: false}  # assumed: life ends with the last age that has a death rate
    growth: {model: von_bertalanffy, linf: 475, k: 0.1842, t0: 0.0282}
    mortality: {model: by_age, rates: [1.109, 1.514, 3.507, 3.912, 4.605]}
    recruitment: {model: constant, number: 1000, age: 1.61}  # at first vulnerability, 120 mm
    fishery:
      catch_rate: 1.90
      keep: [{from_age: 2.58}]  # 178 mm
      compliance: 1  # assumed
      hooking_mortality: 0.30
      trophy: {age: 4.00}  # 246 mm

experiment:
  vary:
    species.brook_trout.fishery.release: {from: 0, to: 1, step: 0.02}
