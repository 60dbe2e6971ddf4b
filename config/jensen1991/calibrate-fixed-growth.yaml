# Finds the egg survival at which each recruit of variant (a) leaves exactly one recruit.
extends: fixed-growth.yaml
title: Calibrating Jensen's walleye, variant (a)
species: {walleye: {fishery: {catch_rate: 0}}}

experiment:
  type: calibrate
  of: {type: equilibrium, patience: 100}
  starts: 1
  evaluations: 200
  parameters:
    species.walleye.recruitment.egg_survival: {from: 0.001, to: 1, log: true}
  targets:
    - {quantity: lifetime_reproduction, value: 1, tolerance: 0.1%}
