# Fits what the paper leaves out of variants (b), (c) and (d), which share all but their mortality and
# maturity. The values marked "calibrated" in base.yaml and size-maturity.yaml are its result, rounded.
#
# Beside the paper's figures, the targets ask for a plausible lake. No prey falls under a tenth of its
# capacity. A fish weighs 20 g (ln 20 = 3) by its first New Year. Later weights lie between a half and
# 1.25 times the curve that the paper prints (4233 g, K = 0.35): 1810 g at age 4, and 3230 g at age 7.
#
# It takes about five minutes. The first search starts from base.yaml, and the second from anywhere.
extends: base.yaml
title: Calibrating Jensen's walleye, variants (b), (c) and (d)
solver: {step: 4 days}  # four times as fast, and within 0.5% of a daily step

experiment:
  type: calibrate
  starts: 2
  evaluations: 5000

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
      experiment:
        type: yield_curve
        catch_rates: [0.4, 0.7, 1.1, 2]
        patience: 120
        beverton_holt: {winf: 4233, k: 0.35, mortality: 0.39}  # printed
    c-rise:
      extends: size-mortality.yaml
      years: 50
      species: {walleye: {fishery: {catch_rate: 0}}}
      experiment: {type: simulate}
    d-high:
      extends: size-maturity.yaml
      solver: {step: 4 days}
      years: 100
      species: {walleye: {fishery: {catch_rate: 1}}}
      experiment: {type: simulate}

  parameters:
    species.walleye.growth.anabolism: {from: 20, to: 120, log: true}
    species.walleye.growth.catabolism: {from: 0.7, to: 3, log: true}
    species.walleye.feeding.coefficient: {from: 0.0001, to: 0.001, log: true}
    species.walleye.feeding.larval_coefficient: {from: 0.001, to: 0.03, log: true}
    species.walleye.recruitment.egg_survival: {from: 0.001, to: 0.02, log: true}
    species.walleye.recruitment.larval_days: {from: 20, to: 70}
    species.walleye.mortality.larval_rate: {from: 20, to: 120, log: true, only: [b, b-rise, d-high]}
    species.walleye.mortality.rates.0: {from: 0.2, to: 3, only: [d-high]}
    species.walleye.mortality.rates.1:
      from: 0.18
      to: 1
      also:
        - species.walleye.mortality.rates.2
        - species.walleye.mortality.rates.3
        - species.walleye.mortality.rates.4
        - species.walleye.mortality.rates.5
        - species.walleye.mortality.rates.6
        - species.walleye.mortality.rates.7
      only: [b, b-rise]

  targets:
    - {scenario: b, quantity: msy_kg, value: 0.8e6, tolerance: 5%}
    - {scenario: b, quantity: f_msy, value: 0.3, tolerance: 0.05}
    - {scenario: b, quantity: b_msy_over_b0, from: 0.61, to: 0.72, tolerance: 0.015}
    - {scenario: b-rise, quantity: rise_years, from: 55, to: 75, tolerance: 3}
    - {scenario: c, quantity: msy_kg, value: 0.95e6, tolerance: 5%}
    - {scenario: c, quantity: f_msy, value: 0.65, tolerance: 0.05}
    - {scenario: c, quantity: b_msy_over_b0, value: 0.47, tolerance: 0.04}
    - {scenario: c, quantity: "curve.growth_when_rare[catch_rate=2]", from: 1.06, tolerance: 0.015}
    - scenario: c
      quantity: curve.yield_kg[catch_rate=0.7] / curve.beverton_holt_yield_kg[catch_rate=0.7]
      from: 0.9
      tolerance: 0.1
    - {scenario: d-high, quantity: yield_kg, value: 1.0e6, tolerance: 2%}
    - {scenario: d-high, quantity: "max(years.spawners[year>80]) / min(years.spawners[year>80])", to: 1.001, tolerance: 0.05}
    - {scenario: c-rise, quantity: rise_years, to: 18, tolerance: 1}
    - {scenario: b-rise, quantity: "min(prey.lowest_mg_m3[pool=larval_food])", from: 20, tolerance: 8}
    - {scenario: b-rise, quantity: "min(prey.lowest_mg_m3[pool=young_food])", from: 100, tolerance: 40}
    - {scenario: c-rise, quantity: "min(prey.lowest_mg_m3[pool=larval_food])", from: 20, tolerance: 8}
    - {scenario: c-rise, quantity: "min(prey.lowest_mg_m3[pool=young_food])", from: 100, tolerance: 40}
    - {scenario: b, quantity: "ln(ages.weight_g[catch_rate=0.3, age=1])", from: 3, tolerance: 0.3}
    - {scenario: b, quantity: "ages.weight_g[catch_rate=0.3, age=4]", from: 905, to: 2260, tolerance: 200}
    - {scenario: b, quantity: "ages.weight_g[catch_rate=0.3, age=7]", from: 1615, to: 4040, tolerance: 400}
    - {scenario: c, quantity: "ln(ages.weight_g[catch_rate=0.7, age=1])", from: 3, tolerance: 0.3}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.7, age=4]", from: 905, to: 2260, tolerance: 200}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.7, age=7]", from: 1615, to: 4040, tolerance: 400}
