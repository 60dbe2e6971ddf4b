# Which of the values that the paper leaves out matter most to the yield of variant (c)? The ranges
# are illustrative. `method: morris` screens them with fewer samples.
extends: size-mortality.yaml
title: Sobol indices of the Lake Erie walleye's yield
years: 50

experiment:
  type: sensitivity
  method: sobol
  of: simulate
  samples: 256
  outputs: [yield_kg, "ages.weight_g[year=50, age=4]"]
  ranges:
    species.walleye.growth.anabolism: {from: 18, to: 20}
    species.walleye.growth.catabolism: {from: 1, to: 1.1}
    species.walleye.recruitment.egg_survival: {from: 0.25, to: 1, log: true}
    species.walleye.recruitment.larval_days: {from: 36, to: 44}
    species.walleye.mortality.coefficient: {from: 1.7, to: 2.1}
