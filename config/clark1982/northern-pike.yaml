extends: base.yaml
title: Voluntary release of northern pike in a typical Michigan lake (Clark 1982)

species:
  northern_pike:
    ages: {first: 1, last: 10, plus: false}  # assumed: life ends with the last age that has a death rate
    growth: {model: von_bertalanffy, linf: 2593, k: 0.0368, t0: -2.5840}
    mortality: {model: constant, rate: 0.713}
    recruitment: {model: constant, number: 1000, age: 1.05}  # at first vulnerability, 325 mm
    fishery:
      catch_rate: 0.52
      keep: [{from_age: 3.34}]  # 508 mm
      compliance: 1  # assumed
      hooking_mortality: 0.10
      trophy: {age: 7.00}  # 770 mm

experiment:
  vary:
    species.northern_pike.fishery.release: {from: 0, to: 1, step: 0.02}
