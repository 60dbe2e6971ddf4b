# Walleye that eat perch, by Ursin's law. The values are illustrative.
format: 1
title: A walleye size limit moves the numbers and growth of yellow perch
lake: {area: 1000 ha, depth: 5 m}
temperature: {mean: 11, amplitude: 11, peak: Jul 25}

prey:
  invertebrates: {capacity: 3000, renewal: 12, grazed: true, season: {amplitude: 30%, peak: Jun 15}}

species:
  perch:
    ages: {first: 1, last: 8, plus: false}
    length_weight: {log10_a: -5.386, b: 3.23}
    growth:
      model: ursin
      ration: 0.25/day  # published
      anabolic_exponent: 0.73  # published
      assimilation: 0.8
      feeding_catabolism: 0.55
      catabolism: 7
      catabolic_exponent: 0.95
    temperature:
      feeding: {model: dome, q10: 2.3, optimum: 23, maximum: 28}  # published
      metabolism: {model: dome, q10: 2.1, optimum: 28, maximum: 33}  # published
    feeding: {coefficient: 0.0005, juvenile: invertebrates, adult: invertebrates}
    mortality: {model: constant, rate: 0.35}
    maturity: {model: age, age: 3}
    recruitment: {model: beverton_holt, alpha: 0.005, beta: 4.0e-9, eggs_per_gram: 150, spawning_day: Apr 25, weight: 5}
    start: {recruits: 1.0e6, years: 4}
    fishery: {catch_rate: 0.2, vulnerable: {length: 7 in}}

  walleye:
    ages: {first: 1, last: 12, plus: false}
    length_weight: {log10_a: -5.453, b: 3.18}
    growth:
      model: ursin
      ration: 0.25/day  # published
      anabolic_exponent: 0.73  # published
      assimilation: 0.8
      feeding_catabolism: 0.55
      catabolism: 6.3
      catabolic_exponent: 0.95
    temperature:
      feeding: {model: dome, q10: 2.3, optimum: 22, maximum: 28}  # published
      metabolism: {model: dome, q10: 2.1, optimum: 27, maximum: 32}  # published
    feeding:
      coefficient: 0.003
      juvenile: &walleye_diet
        - {pool: invertebrates, preference: 0.2}
        - {species: perch, length_ratio: {to: 0.45}}
      adult: *walleye_diet
    mortality: {model: constant, rate: 0.25}
    maturity: {model: age, age: 4}
    recruitment: {model: constant, number: 8000, weight: 60, spawning_day: Apr 15}
    fishery: {catch_rate: 0.6, vulnerable: {length: 12 in}, hooking_mortality: 5%}

experiment:
  type: compare
  species: walleye
  of: equilibrium
  regulations:
    no limit: {}
    15-inch minimum: {keep: [{from: 15 in}]}
    20-inch minimum: {keep: [{from: 20 in}]}
