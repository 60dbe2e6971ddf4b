# Variant (a). Nothing answers back, so the stock holds its level only if it is left alone.
extends: base.yaml
title: Lake Erie walleye with fixed growth (Jensen 1991, a)
prey: null

species:
  walleye:
    growth:
      model: von_bertalanffy
      winf: 4233  # printed
      k: 0.35  # printed
      t0: 130 days  # assumed: growth starts at hatching
    feeding: null
    recruitment:
      egg_survival: 0.37114902  # calibrated, by calibrate-fixed-growth.yaml
    start:
      numbers: null
      weights: null
      fished: null
      years: 4  # assumed: as many larvae come each year until the first of them spawn

experiment:
  vary:
    species.walleye.fishery.catch_rate: [0, 0.05, 0.3]
output: {detail: true}
