# Fits what the paper leaves out of variants (b) and (c), which share all but their mortality. The
# values marked "calibrated" in base.yaml are its result, rounded.
#
# Beside the paper's figures, the targets ask for a plausible lake: no prey falls under a tenth of its
# capacity, and weights at age lie between a half and 1.25 times the growth curve that the paper
# prints (4233 g, K = 0.35), which gives 109 g at age 1, 1810 g at age 4 and 3230 g at age 7.
extends: base.yaml
title: Calibrating Jensen's walleye, variants (b) and (c)
solver: {step: 4 days}  # four times as fast, and within 0.5% of a daily step

experiment:
  type: calibrate
  starts: 2
  evaluations: 3000

  scenarios:
    b:
      experiment: {type: yield_curve, catch_rates: [0.15, 0.3, 0.45, 0.8], patience: 120}
    b-rise:
      years: 130
      species: {walleye: {fishery: {catch_rate: 0}}}
      experiment: {type: simulate}
    c:
      extends: size-mortality.yaml
      solver: {step: 4 days}
      experiment: {type: yield_curve, catch_rates: [0.4, 0.7, 1.1, 2], patience: 120}
    c-rise:
      extends: size-mortality.yaml
      years: 50
      species: {walleye: {fishery: {catch_rate: 0}}}
      experiment: {type: simulate}

  parameters:
    species.walleye.growth.anabolism: {from: 12, to: 80, log: true}
    species.walleye.growth.catabolism: {from: 0.5, to: 3, log: true}
    species.walleye.feeding.coefficient: {from: 0.0002, to: 0.004, log: true}
    species.walleye.feeding.larval_coefficient: {from: 0.0003, to: 0.05, log: true}
    species.walleye.recruitment.egg_survival: {from: 0.001, to: 0.2, log: true}
    species.walleye.recruitment.hatch_weight: {from: 0.0005, to: 0.005, log: true}
    species.walleye.recruitment.larval_days: {from: 10, to: 60}
    species.walleye.mortality.larval_rate: {from: 15, to: 150, log: true, only: [b, b-rise]}
    species.walleye.mortality.rates.0: {from: 0.5, to: 6, only: [b, b-rise]}
    species.walleye.mortality.rates.1:
      from: 0.2
      to: 1
      also: [species.walleye.mortality.rates.2, species.walleye.mortality.rates.3]
      only: [b, b-rise]

  targets:
    - {scenario: b, quantity: msy_kg, value: 0.8e6, tolerance: 5%}
    - {scenario: b, quantity: f_msy, value: 0.3, tolerance: 0.05}
    - {scenario: b, quantity: b_msy_over_b0, value: 0.667, tolerance: 0.04}
    - {scenario: b-rise, quantity: rise_years, value: 65, tolerance: 8}
    - {scenario: c, quantity: msy_kg, value: 0.95e6, tolerance: 5%}
    - {scenario: c, quantity: f_msy, value: 0.65, tolerance: 0.05}
    - {scenario: c, quantity: b_msy_over_b0, value: 0.47, tolerance: 0.04}
    - {scenario: c-rise, quantity: rise_years, from: 5, to: 16, tolerance: 2}
    - {scenario: b-rise, quantity: "min(prey.lowest_mg_m3[pool=larval_food])", from: 20, tolerance: 10}
    - {scenario: b-rise, quantity: "min(prey.lowest_mg_m3[pool=young_food])", from: 100, tolerance: 50}
    - {scenario: c-rise, quantity: "min(prey.lowest_mg_m3[pool=larval_food])", from: 20, tolerance: 10}
    - {scenario: c-rise, quantity: "min(prey.lowest_mg_m3[pool=young_food])", from: 100, tolerance: 50}
    - {scenario: b, quantity: "ages.weight_g[catch_rate=0.3, age=1]", from: 55, to: 136, tolerance: 30}
    - {scenario: b, quantity: "ages.weight_g[catch_rate=0.3, age=4]", from: 905, to: 2260, tolerance: 200}
    - {scenario: b, quantity: "ages.weight_g[catch_rate=0.3, age=7]", from: 1615, to: 4040, tolerance: 400}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.7, age=1]", from: 55, to: 136, tolerance: 30}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.7, age=4]", from: 905, to: 2260, tolerance: 200}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.7, age=7]", from: 1615, to: 4040, tolerance: 400}
