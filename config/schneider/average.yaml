extends: base.yaml
title: Mill Lake bluegill at average growth, with death by age (A) or by size (B) (Schneider)

species:
  bluegill:
    ages: {first: 2, last: 9, plus: false}  # age 9 is counted in spring, and not followed further
    growth:
      model: table
      lengths: [3.8 in, 5.0 in, 5.9 in, 6.7 in, 7.3 in, 7.7 in, 8.2 in, 8.7 in]
      weights: [16, 36, 63, 91, 119, 139, 186, 214]
    mortality: {model: by_age, rates: [0.26, 0.28, 0.40, 0.90, 1.60, 2.30, 3.00, 0]}  # model B
    recruitment: {model: constant, standing_crop: 49 kg}
    fishery:
      harvest_share: 30%
      vulnerable: {by_age: [0, 0, 1, 1, 1, 1, 1, 0]}

output: {detail: true}

experiment:
  vary:
    cases:
      - {name: A, species.bluegill.mortality.rates: [1.52, 0.26, 0.26, 0.30, 0.53, 1.07, 1.66, 0]}
      - {name: B}
