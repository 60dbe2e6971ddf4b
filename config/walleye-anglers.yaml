# The worked study of the manual's page on anglers. Every value is illustrative, and none was checked against a lake.
format: 1
title: A walleye lake under bag limits and size limits, with anglers who come and go
lake: {area: 1000 acre, depth: 5 m}
solver: {step: 4 days}

prey:
  forage: {law: chemostat, depleted_by: biomass, capacity: 1500, depletion: 0.025}

species:
  walleye:
    ages: {first: 1, last: 15, plus: false}
    length_weight: {log10_a: -5.453, b: 3.18}
    growth: {model: ursin, anabolic_exponent: 0.67, catabolic_exponent: 1}
    sexes:
      female: {growth: {anabolism: 13.5, catabolism: 0.62}, maturity: {length: 17 in}}
      male: {growth: {anabolism: 14, catabolism: 0.82}, maturity: {length: 13 in}}
    maturity: {model: length, sd: 1 in}
    spread: {model: groups, cv: 8%, count: 3}
    feeding: {coefficient: 0.001, juvenile: forage, adult: forage}
    mortality: {model: constant, rate: 0.22}
    recruitment: {model: beverton_holt, steepness: 0.8, unfished_recruits: 5000, eggs_per_gram: 55, spawning_day: Apr 15, weight: 50 g}
    fishery:
      catch_rate: 0.45
      vulnerable: {logistic: {length_50: 11 in, length_95: 14 in}}
      release: 20%
      hooking_mortality: 8%
      trophy: {length: 24 in}
      bag_limit: 6
      anglers:
        trips: 3500
        hours: 4
        dispersion: 0.8
        response: {catch_per_trip: 0.652, catch_elasticity: 0.6}

experiment:
  type: compare
  of: equilibrium
  regulations:
    bag of 6: {}
    bag of 3: {bag_limit: 3}
    18-inch minimum: {keep: [{from: 18 in}]}
    keep 15 to 20 inches: {keep: [{from: 15 in, to: 20 in}]}
  vary:
    cases:
      - {name: trips stay the same, species.walleye.fishery.anglers.response.catch_elasticity: 0}
      - {name: anglers come and go}
