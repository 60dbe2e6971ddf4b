# Anglers who answer to the stock, nets, stocking and thinning.
years: 6
solver: {step: 60 days}
species:
  fish:
    ages: {first: 1, last: 4, plus: false}
    length_weight: {a: 1e-5, b: 3}
    growth: {model: table, lengths: [150, 250, 330, 390, 430]}
    maturity: {model: by_age, shares: [0, 0.3, 0.8, 0.9]}
    recruitment: {model: constant, number: 5000, eggs_per_gram: 30}
    mortality: {model: by_age, rates: [0.6, 0.5, 0.4, 0.4]}
    fishery:
      annual_catch: 0.35
      vulnerable: {logistic: {length_50: 220, length_95: 280}}
      keep: [{from_age: 2.2, to_age: 4.6}]
      bag_limit: 2
      within_bag: {from: 340, limit: 1}
      trophy: {age: 4}
      anglers:
        trips: 600
        dispersion: 1
        hours: 4
        response: {catch_per_trip: 2, catch_elasticity: 0.3, weight: 300, size_elasticity: 0.3}
      hyperstability: {exponent: 0.8, biomass: 2000 kg}
    other_fisheries:
      nets: {catch_rate: 0.1, vulnerable: {dome: {peak: 330, sd: 40, sd_above: 60}}}
    start: {biomass: [400 kg, 400 kg, 300 kg], fished: true}
    stocking: [{day: 100, from_year: 2, number: 800, age: 1, length: 200, cost: 0.5}]
    thinning: [{day: 200, share: 0.2, from_age: 2, to_age: 3, from: 280, to: 400}]
