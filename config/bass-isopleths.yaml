extends: bass-base.yaml
title: Yield of largemouth bass over the minimum length and the catch rate

experiment:
  type: per_recruit
  vary:
    species.bass.fishery.keep.0.from: {from: 8 in, to: 20 in, step: 0.25 in}
    species.bass.fishery.catch_rate: {from: 0.05, to: 1.5, step: 0.05}
