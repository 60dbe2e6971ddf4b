# Does the best limit stay the best, when natural mortality and the fishing pressure are only roughly known?
# The distributions are illustrative. To use a fit's instead, write draw: {file: posterior.csv}.
extends: bass-base.yaml
title: Three bass limits, under uncertain mortality

experiment:
  type: compare
  of: equilibrium
  regulations:
    10-inch minimum: {keep: [{from: 10 in}]}
    12-inch minimum: {keep: [{from: 12 in}]}
    14-inch minimum: {keep: [{from: 14 in}]}
  replicates: 200
  draw:
    species.bass.mortality.rate: {model: lognormal, median: 0.3, sd: 0.25}
    species.bass.fishery.catch_rate: {model: uniform, from: 0.3, to: 1.2}
