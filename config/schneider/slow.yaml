extends: base.yaml
title: Mill Lake bluegill at slow growth, with death by age (A) or by size (B) (Schneider)

species:
  bluegill:
    ages: {first: 2, last: 9, plus: false}  # age 9 is counted in spring, and not followed further
    growth:
      model: table
      lengths: [2.5 in, 3.6 in, 4.6 in, 5.5 in, 6.4 in, 7.0 in, 7.3 in, 8.0 in]
      weights: [3.4, 11, 25, 45, 72, 97, 111, 150]
    mortality: {model: by_age, rates: [1.52, 0.26, 0.26, 0.30, 0.53, 1.07, 1.66, 0]}  # model B
    recruitment: {model: constant, standing_crop: 49 kg}
    fishery:
      harvest_share: 30%
      vulnerable: {by_age: [0, 0, 0, 1, 1, 1, 1, 0]}

output: {detail: true}

experiment:
  vary:
    cases:
      - {name: A, species.bluegill.mortality.rates: [1.52, 0.26, 0.26, 0.30, 0.53, 1.07, 1.66, 0]}
      - {name: B}
