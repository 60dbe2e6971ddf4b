# The Lake Erie walleye of Jensen (1991) in a lake that warms, with good and bad year classes.
#
# The responses to temperature are published: those of adult walleye in Fish Bioenergetics 4.0
# (Deslauriers et al. 2017), after Kitchell et al. 1977. The water's temperatures, the variation, and
# the growth rates below are illustrative. Nothing here was checked against the lake.
extends: ../jensen1991/size-mortality.yaml
title: Lake Erie walleye under 2 °C of warming, with variable recruitment
years: 100
solver: {step: 2 days}
temperature: {mean: 12, amplitude: 12, peak: Aug 1, warming: {by: 2, over: 60 years}}

species:
  walleye:
    growth:  # at the best temperature; chosen to give about the same yield as without temperature
      anabolism: 34
      catabolism: 2.65
    temperature:
      feeding: {model: dome, q10: 2.3, optimum: 22, maximum: 28}  # published
      metabolism: {model: dome, q10: 2.1, optimum: 27, maximum: 32}  # published
    recruitment:
      variation: {sd: 0.8, autocorrelation: 0.3}
    start:  # near the long run before the warming
      recruits: null
      fished: true
      numbers: [6.2e6, 2.4e6, 1.3e6, 8.2e5, 2.9e5, 1.1e5, 4.0e4]
      weights: [24, 350, 930, 1500, 2100, 2600, 3000]
    fishery: {catch_rate: 0.6}

experiment:
  type: simulate
  replicates: 200
  seed: 1
  risk: {below: 20%}
  vary:
    temperature.warming.by: [0, 2]
output: {detail: true}
