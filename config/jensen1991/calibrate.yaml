# Fits the six numbers that the paper leaves out of variants (b), (c) and (d), which share them. The
# values marked "calibrated" in base.yaml are its result, to four digits.
#
# The targets are the paper's headline figures, and the growth curve that it prints (4233 g, K = 0.35).
# Table 1 is not among them. The one search starts from base.yaml and takes about a minute, so
# it finds the nearest fit, which need not be the only one.
extends: base.yaml
title: Calibrating Jensen's walleye, variants (b), (c) and (d)
solver: {step: 2 days}  # twice as fast as a daily step

experiment:
  type: calibrate
  starts: 1
  evaluations: 1000

  scenarios:
    b:
      experiment: {type: yield_curve, catch_rates: [0.2, 0.3, 0.38], patience: 300}
    b-rise:
      years: 130
      species: {walleye: {fishery: {catch_rate: 0}}}
      experiment: {type: simulate}
    c:
      extends: size-mortality.yaml
      solver: {step: 2 days}
      experiment:
        type: yield_curve
        catch_rates: [0.65, 1, 2]
        patience: 200
        beverton_holt: {winf: 4233, k: 0.35, mortality: 0.39}  # printed
    c-rise:
      extends: size-mortality.yaml
      solver: {step: 2 days}
      years: 60
      species: {walleye: {fishery: {catch_rate: 0}}}
      experiment: {type: simulate}
    d:
      extends: size-maturity.yaml
      solver: {step: 2 days}
      years: 100
      species:
        walleye:
          fishery: {catch_rate: 0.62}
          start: {numbers: [3.0e6, 2.0e6, 1.0e6, 5.0e5, 2.0e5, 1.0e5, 5.0e4]}  # near its long run
      experiment: {type: simulate}

  parameters:
    species.walleye.growth.anabolism: {from: 15, to: 25}
    species.walleye.feeding.coefficient: {from: 0.001, to: 0.01, log: true}
    species.walleye.recruitment.larval_days: {from: 20, to: 60}
    species.walleye.mortality.larval_rate: {from: 50, to: 150, only: [b, b-rise, d]}
    species.walleye.mortality.rates.0:
      from: 0.4
      to: 1.5
      also: [species.walleye.mortality.rates.1, species.walleye.mortality.rates.2, species.walleye.mortality.rates.3]
      only: [b, b-rise, d]
    species.walleye.start.numbers.0:
      from: 100
      to: 100000
      log: true
      only: [b-rise, c-rise]
      also:
        - species.walleye.start.numbers.1
        - species.walleye.start.numbers.2
        - species.walleye.start.numbers.3
        - species.walleye.start.numbers.4
        - species.walleye.start.numbers.5
        - species.walleye.start.numbers.6

  targets:
    - {scenario: b, quantity: msy_kg, value: 0.8e6, tolerance: 2.5%}
    - {scenario: b, quantity: f_msy, value: 0.3, tolerance: 0.05}
    - {scenario: b, quantity: b_msy_over_b0, from: 0.6, to: 0.73, tolerance: 0.005}
    - {scenario: b-rise, quantity: rise_years, from: 58, to: 72, tolerance: 2}
    - {scenario: c, quantity: msy_kg, value: 0.95e6, tolerance: 5%}
    - {scenario: c, quantity: f_msy, value: 0.65, tolerance: 0.03}
    - {scenario: c, quantity: b_msy_over_b0, value: 0.47, tolerance: 0.04}
    - {scenario: c, quantity: "curve.yield_kg[catch_rate=2]", from: 0.3e6, tolerance: 0.1e6}
    - {scenario: c-rise, quantity: rise_years, to: 19, tolerance: 0.5}
    - scenario: c
      quantity: curve.yield_kg[catch_rate=0.65] / curve.beverton_holt_yield_kg[catch_rate=0.65]
      from: 0.85
      to: 1.15
      tolerance: 0.02
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.65, age=2]", value: 354, tolerance: 30%}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.65, age=4]", value: 1584, tolerance: 30%}
    - {scenario: c, quantity: "ages.weight_g[catch_rate=0.65, age=7]", from: 2100, to: 4100, tolerance: 100}
    - {scenario: d, quantity: yield_kg, value: 1.0e6, tolerance: 2.5%}
