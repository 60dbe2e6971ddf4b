extends: bass-base.yaml
title: Largemouth bass under five regulations

species:
  bass:
    spread: {model: groups, cv: 10%, count: 15}

experiment:
  type: compare
  of: per_recruit
  regulations:
    14-inch minimum: {}
    no limit: {keep: [{}]}
    18-inch minimum: {keep: [{from: 18 in}]}
    12 to 16 inches protected: {keep: [{to: 12 in}, {from: 16 in}]}
    keep 13 to 17 inches: {keep: [{from: 13 in, to: 17 in}]}
  search:
    lengths: {from: 9 in, to: 21 in, step: 1 in}
    goals: [yield_kg, trophy_caught]
    constraints: [spr >= 0.35]
