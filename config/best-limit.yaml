# The best minimum length depends on whether growth answers back. A survey of this lake, which has no
# limit yet, finds the same sizes at age in both cases. In one they stay so under any limit. In the
# other, the fish that a limit protects share the food and grow more slowly, so a lower limit pays.
# Every value is illustrative, but for the length-weight relation, which is that of the bass in the
# help of the R package rFAMS.
format: 1
title: The best minimum length for bass, under fixed and under food-limited growth

prey:
  forage: {capacity: 1000, depletion: 0.17}

species:
  bass:
    ages: {first: 1, last: 14, plus: false}
    length_weight: {log10_a: -5.528, b: 3.273}
    growth: {model: ursin, anabolism: 16, anabolic_exponent: 0.67, catabolism: 0.85, catabolic_exponent: 1}
    feeding: {coefficient: 0.002, juvenile: forage, adult: forage}
    mortality: {model: constant, rate: 0.22}
    maturity: {model: age, age: 3}
    recruitment: {model: constant, number: 1000, weight: 30, spawning_day: May 15}
    fishery:
      catch_rate: 0.8
      vulnerable: {length: 8 in}
      hooking_mortality: 5%

experiment:
  type: compare
  of: equilibrium
  search:
    kinds: [minimum]
    lengths: {from: 8 in, to: 20 in, step: 0.5 in}
    goals: [yield_kg]
  vary:
    cases:
      - name: food-limited
      - name: fixed
        species.bass.growth:  # the weights of the case above with no limit, rounded
          model: table
          weights: [30, 220, 565, 985, 1415, 1812, 2156, 2444, 2678, 2864, 3010, 3124, 3212, 3279, 3331]
        species.bass.recruitment.weight: null
        species.bass.feeding: null
        prey: null
