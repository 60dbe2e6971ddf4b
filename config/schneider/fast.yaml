extends: base.yaml
title: Mill Lake bluegill at fast growth, with death by age (A) or by size (B) (Schneider)

species:
  bluegill:
    ages: {first: 2, last: 9, plus: false}  # age 9 is counted in spring, and not followed further
    growth:
      model: table
      lengths: [5.4 in, 6.9 in, 7.8 in, 8.6 in, 9.1 in, 9.4 in, 9.6 in, 9.8 in]
      weights: [48, 102, 150, 210, 246, 284, 300, 315]
    mortality: {model: by_age, rates: [0.42, 0.53, 1.20, 1.64, 2.40, 3.20, 3.20, 0]}  # model B; age 8 is assumed
    recruitment: {model: constant, standing_crop: 49 kg}
    fishery:
      harvest_share: 30%
      vulnerable: {by_age: [1, 1, 1, 1, 1, 1, 1, 0]}

output: {detail: true}

experiment:
  vary:
    cases:
      - {name: A, species.bluegill.mortality.rates: [1.52, 0.26, 0.26, 0.30, 0.53, 1.07, 1.66, 0]}
      - {name: B}
