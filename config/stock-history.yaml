# Fits growth and its density effect to a stock's weights, by maximum likelihood, given its recruits and
# its F and M by year and age. The last ten years are held out. The data are SIMULATED.
#
# `shoal fit stock simulated-stock.csv` answers the same question, and allows for good and bad years too.
# This model does not, and warns that its misses come in runs.
format: 1
title: A simulated stock's growth, fitted to its history
first_year: 1975
years: 45
solver: {step: 36.5 days}  # nothing here changes within the year

prey:
  food: {law: chemostat, depleted_by: biomass, capacity: 3000, depletion: 0.01}

species:
  stock:
    ages: {first: 1, last: 9, plus: true}
    growth: {model: ursin, anabolism: 20, anabolic_exponent: 0.667, catabolism: 0.85, catabolic_exponent: 1}
    feeding: {coefficient: 0.001, juvenile: food}
    mortality: {model: constant, rate: 0.25}
    recruitment: {model: constant, number: 1e6, weight: 64 g}
    history:
      rows: {file: simulated-stock.csv}

experiment:
  type: calibrate
  of: simulate
  starts: 1
  parameters:
    species.stock.growth.anabolism: {from: 5, to: 60, log: true}
    prey.food.depletion: {from: 0.0001, to: 0.1, log: true}
  targets:
    - quantity: ages.weight_g[age=5]
      by: year
      at: {file: simulated-stock.csv, column: year, where: age=5}
      values: {file: simulated-stock.csv, column: weight_g, where: age=5}
      likelihood: lognormal
      held_out_from: 2010
  posterior: {samples: 400}
