# The S.L.R.A. text finds that a 7-inch maximum does little for bluegill, and wonders (its Figure 7)
# whether it would if large bluegill ate fry. This asks that, with and without the cannibalism. Here
# cannibalism thins the lake and gives seven times the trophies, under either rule. The maximum itself adds a
# seventh to a quarter, and where large fish eat fry it costs most of the yield.
#
# The values marked as published are that text's. The rest are illustrative, and have not been checked
# against any lake.
format: 1
title: Does a 7-inch maximum work for stunted bluegill, if the large fish eat fry?
lake: {area: 100 acre, depth: 3 m}  # the area is published
temperature: {mean: 14, amplitude: 11, peak: Jul 25}

prey:
  plankton: {law: chemostat, depleted_by: ration, capacity: 3000, depletion: 1.2}
  benthos: {law: chemostat, depleted_by: biomass, capacity: 2200, depletion: 0.6}

species:
  bluegill:
    ages: {first: 0, last: 8, plus: false}
    length_weight: {ln_a: -7.6057, b: 3.1275, units: [in, lb]}  # published
    growth:
      model: wisconsin
      physiology: bluegill  # published: Kitchell et al. 1974, from the table of Fish Bioenergetics 4.0
      stages: {larva: juvenile bluegill, young_of_year: juvenile bluegill}
      prey_energy: 3500 J/g
    spread: {model: groups, cv: 8%, count: 7}
    feeding:
      coefficient: 0.0004
      larva: plankton
      young_of_year: plankton
      juvenile: benthos
      adult:
        - benthos
        - {species: bluegill, stages: [larva, young_of_year], preference: 10, from_length: 7 in, length_ratio: {to: 0.25}}
    mortality: {model: by_age, larval_rate: 40, rates: [4, 0.8, 0.4, 0.3, 0.3, 0.35, 0.45, 0.6, 0.8]}
    maturity: {model: length, length: 4.8 in, sd: 0.4 in}  # the length is published
    recruitment:
      model: eggs
      eggs_per_gram: 200
      egg_survival: 0.2
      spawning_day: Jun 18
      hatch_day: Jun 24
      larval_days: 30
      hatch_weight: 1 mg
    start: {recruits: 1.0e7, years: 9}
    psd: {stock: 3 in, quality: 6 in, preferred: 7 in}
    fishery:
      annual_catch: 0.4  # published
      vulnerable: {length: 3.5 in}
      hooking_mortality: 0.2  # published
      trophy: {length: 7 in}

experiment:
  type: compare
  of: equilibrium
  regulations:
    5-inch minimum: {keep: [{from: 5 in}]}
    7-inch maximum: {keep: [{from: 5 in, to: 7 in}]}
  vary:
    cases:
      - {name: fry are safe, species.bluegill.feeding.adult.1.preference: 0}
      - {name: large fish eat fry}
