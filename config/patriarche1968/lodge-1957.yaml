extends: base.yaml
title: Production and yield of bluegill in Lodge Lake, 1957 (Patriarche 1968)

species:
  bluegill:
    ages: {first: 3, last: 5}
    seasons:
      mortality: [17.5%, 52%, 30.5%, 0%]  # fitted to Table 4; the paper does not print them
      fishing: [17.5%, 52%, 30.5%, 0%]  # fitted: the same shares
    growth:
      model: table
      first_weight: 0.1394319 lb  # 166.9 lb of 1197 fish
      rates: [0.65, 0.48, 0.18]
    mortality: {model: by_age, rates: [0.98, 0.91, 3.84]}
    recruitment: {model: constant, number: 1197}
    start: {biomass: [166.9 lb, 99.3 lb, 92.1 lb]}
    fishery:
      catch_rate: 1  # the multiple of the rates below
      vulnerable: {by_age: [0.52, 0.37, 0.76]}
