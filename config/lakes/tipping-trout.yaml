# A lake with two stable states. Crowded trout never reach the size limit, so none is kept and they stay
# crowded. Deaths from hooking thin them a little, and past some catch rate that is enough for the rest
# to grow into the fishery. Every value is illustrative.
format: 1
title: At what catch rate does a stunted trout lake tip?

prey:
  food: {capacity: 2000, depletion: 0.04}

species:
  trout:
    ages: {first: 1, last: 10, plus: false}
    length_weight: {log10_a: -5, b: 3}
    growth: {model: ursin, anabolism: 14, anabolic_exponent: 0.6667, catabolism: 0.9, catabolic_exponent: 1}
    feeding: {coefficient: 0.001, juvenile: food, adult: food}
    mortality: {model: constant, rate: 0.25}
    maturity: {model: age, age: 3}
    recruitment: {model: constant, number: 12000, weight: 10 g}
    fishery:
      catch_rate: 0.5
      keep: [{from: 200 mm}]
      hooking_mortality: 5%

solver: {step: 5 days}

experiment:
  type: yield_curve
  catch_rates: {from: 0, to: 1, step: 0.05}
