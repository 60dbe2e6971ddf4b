# Walleye eat yellow perch, and both eat invertebrates. The two physiologies are published (Kitchell et al. 1977,
# from the table of Fish Bioenergetics 4.0). The other values are illustrative, and have not been checked against any lake.
format: 1
title: A walleye size limit moves the numbers and growth of yellow perch
lake: {area: 1000 ha, depth: 5 m}
temperature: {mean: 12, amplitude: 10, peak: Jul 25}

prey:
  invertebrates: {capacity: 3000, renewal: 12, grazed: true, season: {amplitude: 30%, peak: Jun 15}}

species:
  perch:
    ages: {first: 1, last: 8, plus: false}
    length_weight: {log10_a: -5.386, b: 3.23}
    growth: {model: wisconsin, physiology: yellow perch, prey_energy: 3500 J/g, spawning_loss: 12%}
    feeding: {coefficient: 0.0002, juvenile: invertebrates, adult: invertebrates}
    mortality: {model: constant, rate: 0.35}
    maturity: {model: age, age: 3}
    recruitment: {model: beverton_holt, alpha: 0.005, beta: 1.6e-8, eggs_per_gram: 150, spawning_day: Apr 25, weight: 5}
    start: {recruits: 3.0e5, years: 4}
    fishery: {catch_rate: 0.2, vulnerable: {length: 7 in}}

  walleye:
    ages: {first: 1, last: 12, plus: false}
    length_weight: {log10_a: -5.453, b: 3.18}
    growth: {model: wisconsin, physiology: walleye, prey_energy: 3500 J/g, spawning_loss: 10%}
    feeding:
      coefficient: 0.00036
      juvenile: &walleye_diet
        - {pool: invertebrates, preference: 0.65}
        - {species: perch, preference: 0.4, length_ratio: {to: 0.45}}
      adult: *walleye_diet
    mortality: {model: constant, rate: 0.25}
    maturity: {model: age, age: 4}
    recruitment: {model: constant, number: 4000, weight: 60, spawning_day: Apr 15}
    fishery: {catch_rate: 0.6, vulnerable: {length: 12 in}, hooking_mortality: 5%}

experiment:
  type: compare
  species: walleye
  of: equilibrium
  regulations:
    no limit: {}
    15-inch minimum: {keep: [{from: 15 in}]}
    20-inch minimum: {keep: [{from: 20 in}]}
