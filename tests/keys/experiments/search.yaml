extends: ../lakes/plain.yaml
species: {fish: {fishery: {anglers: {trips: 500, dispersion: 1}}, spread: null}}
experiment:
  type: compare
  of: {type: simulate}
  species: fish
  regulations: {now: {}, limit: {keep: [{from: 300}]}}
  search:
    lengths: [280, 320]
    kinds: [minimum, maximum]
    bag_limits: [1]
    vary: {species.fish.fishery.release: [0.2]}
    seasons: {spring: [{from: 30, to: 90}]}
    goals: [yield_kg, spr]
    constraints: [spr > 2, spr > 0.1]
