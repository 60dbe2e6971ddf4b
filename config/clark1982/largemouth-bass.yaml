extends: base.yaml
title: Voluntary release of largemouth bass in Kent Lake (Clark 1982)

species:
  largemouth_bass:
    ages: {first: 1, last: 10, plus: false}  # assumed: life ends with the last age that has a death rate
    growth: {model: von_bertalanffy, linf: 550, k: 0.2570, t0: 0.1880}
    mortality: {model: constant, rate: 0.158}
    recruitment: {model: constant, number: 1000, age: 1.95}  # at first vulnerability, 200 mm
    fishery:
      catch_rate: 0.22
      keep: [{from_age: 3.33}]  # 305 mm
      compliance: 1  # assumed
      hooking_mortality: 0.20
      trophy: {age: 6.00}  # 427 mm

experiment:
  vary:
    species.largemouth_bass.fishery.release: {from: 0, to: 1, step: 0.02}
