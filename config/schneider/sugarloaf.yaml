extends: base.yaml
title: The bluegill of Sugarloaf Lake, by age and season (Schneider)

species:
  bluegill:
    ages: {first: 3, last: 8, plus: false}  # age 8 is counted in spring, and not followed further
    seasons: {starts: [Apr 1, Jun 25, Sep 15]}
    length_weight:
      lengths: [4.6 in, 5.1 in, 5.6 in, 6.0 in, 6.5 in, 6.9 in, 7.5 in, 7.8 in, 8.1 in, 8.3 in, 8.5 in]
      weights: [29, 40, 54, 67, 84, 100, 131, 148, 170, 193, 203]
    growth:
      model: table
      first_weight: 29
      rates:  # g: a row for each age, a column for each season
        - [0.32, 0.30, 0]
        - [0.22, 0.23, 0]
        - [0.17, 0.27, 0]
        - [0.12, 0.14, 0]
        - [0.13, 0.05, 0]
        - [0, 0, 0]
    mortality:
      model: by_age
      rates:  # q
        - [0.08, 0.19, 0.03]
        - [0.14, 0.33, 0.05]
        - [0.22, 0.58, 0.08]
        - [0.27, 0.76, 0.09]
        - [0.30, 0.86, 0.10]
        - [0, 0, 0]
    recruitment: {model: constant, number: 358.62}  # 10.4 kg of 29 g fish
    fishery:
      catch_rate: 1
      vulnerable:
        by_age:  # p
          - [0.02, 0.03, 0.04]
          - [0.09, 0.12, 0.14]
          - [0.11, 0.15, 0.17]
          - [0.13, 0.17, 0.18]
          - [0.13, 0.17, 0.20]
          - [0, 0, 0]
