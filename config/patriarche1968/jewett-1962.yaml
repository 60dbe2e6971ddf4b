extends: base.yaml
title: Production and yield of bluegill in Jewett Lake, 1962 (Patriarche 1968)

species:
  bluegill:
    ages: {first: 4, last: 6}
    seasons:
      mortality: [8%, 55%, 37%, 0%]  # fitted to Table 4; the paper does not print them
      fishing: [8%, 55%, 37%, 0%]  # fitted: the same shares
    growth:
      model: table
      first_weight: 0.1401408 lb  # 19.9 lb of 142 fish
      rates: [0.75, 0.55, 0.46]
    mortality: {model: by_age, rates: [1.21, 1.75, 1.07]}
    recruitment: {model: constant, number: 142}
    start: {biomass: [19.9 lb, 45.8 lb, 1.6 lb]}
    fishery:
      catch_rate: 1  # the multiple of the rates below
      vulnerable: {by_age: [0.65, 0.58, 0.72]}
