extends: base.yaml
title: Production and yield of bluegill in Jewett Lake, 1957 (Patriarche 1968)

species:
  bluegill:
    ages: {first: 5, last: 9}
    seasons:
      mortality: [2%, 90%, 8%, 0%]  # fitted to Table 4; the paper does not print them
      fishing: [2%, 90%, 8%, 0%]  # fitted: the same shares
    growth:
      model: table
      first_weight: 0.1187847 lb  # 535.6 lb of 4509 fish
      rates: [0.61, 0.26, 0.17, 0.14, 0.10]
    mortality: {model: by_age, rates: [0.45, 2.05, 1.62, 1.84, 1.17]}
    recruitment: {model: constant, number: 4509}
    start: {biomass: [535.6 lb, 87.1 lb, 1.8 lb, 16.1 lb, 6.2 lb]}
    fishery:
      catch_rate: 1  # the multiple of the rates below
      vulnerable: {by_age: [0.39, 0.26, 0.33, 0.38, 0.29]}
