extends: base.yaml
title: Production and yield of bluegill in Jewett Lake, 1959 (Patriarche 1968)

species:
  bluegill:
    ages: {first: 4, last: 7}
    seasons:
      mortality: [15.5%, 84%, 0.5%, 0%]  # fitted to Table 4; the paper does not print them
      fishing: [15.5%, 84%, 0.5%, 0%]  # fitted: the same shares
    growth:
      model: table
      first_weight: 0.0631223 lb  # 102.7 lb of 1627 fish
      rates: [1.12, 0.96, 0.66, 0.64]
    mortality: {model: by_age, rates: [2.82, 0.00, 1.11, 2.79]}
    recruitment: {model: constant, number: 1627}
    start: {biomass: [102.7 lb, 14.9 lb, 60.1 lb, 26.9 lb]}
    fishery:
      catch_rate: 1  # the multiple of the rates below
      vulnerable: {by_age: [0.51, 1.09, 1.97, 2.17]}
