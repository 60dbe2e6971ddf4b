# Walleye in a shallow lake that warms, with good and bad year classes. The physiology is published (Kitchell et al. 1977,
# from the table of Fish Bioenergetics 4.0). Every other value is illustrative, and none was checked against a lake.
format: 1
title: Walleye under 2 °C of warming, with variable recruitment
years: 100
temperature: {mean: 13, amplitude: 11, peak: Aug 1, warming: {by: 2, over: 60 years}}

prey:
  forage: {law: chemostat, depleted_by: biomass, capacity: 1200, depletion: 0.008}

species:
  walleye:
    ages: {first: 1, last: 10, plus: false}
    length_weight: {log10_a: -5.453, b: 3.18}
    growth: {model: wisconsin, physiology: walleye, prey_energy: 4200 J/g, spawning_loss: 10%}
    feeding: {coefficient: 0.0005, juvenile: forage, adult: forage}
    mortality: {model: constant, rate: 0.25}
    maturity: {model: length, length: 400 mm, sd: 30 mm}
    recruitment:
      model: beverton_holt
      alpha: 2.0e-4
      beta: 8.0e-9
      eggs_per_gram: 55
      spawning_day: Apr 15
      weight: 60 g
      variation: {sd: 0.8, autocorrelation: 0.3}
    fishery: {catch_rate: 0.4, vulnerable: {length: 12 in}}

experiment:
  type: simulate
  start: equilibrium
  replicates: 200
  seed: 1
  risk: {below: 20%}
  vary:
    temperature.warming.by: [0, 2]
output: {detail: true}
