extends: base.yaml
title: Production and yield of bluegill in Jewett Lake, 1958 (Patriarche 1968)

species:
  bluegill:
    ages: {first: 5, last: 7}
    seasons:
      mortality: [6%, 86%, 8%, 0%]  # fitted to Table 4; the paper does not print them
      fishing: [6%, 86%, 8%, 0%]  # fitted: the same shares
    growth:
      model: table
      first_weight: 0.0786874 lb  # 581.5 lb of 7390 fish
      rates: [0.83, 0.49, 0.14]
    mortality: {model: by_age, rates: [2.09, 1.60, 2.11]}
    recruitment: {model: constant, number: 7390}
    start: {biomass: [581.5 lb, 246.3 lb, 10.9 lb]}
    fishery:
      catch_rate: 1  # the multiple of the rates below
      vulnerable: {by_age: [0.34, 1.06, 1.80]}
