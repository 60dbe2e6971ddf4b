extends: bass-base.yaml
title: The years after a bass limit is raised from 12 to 16 inches
years: 25

species:
  bass:
    spread: {model: normal, cv: 8%}
    recruitment:
      model: beverton_holt
      steepness: 0.7
      unfished_recruits: 1000
      eggs_per_gram: 40
      spawning_day: May 15
    length_groups: [8 in, 12 in, 16 in, 20 in]
    fishery:
      keep: [{from: 12 in}]
      changes:
        - {year: 6, keep: [{from: 16 in}]}

solver: {step: 5 days}
experiment: {type: simulate, start: equilibrium}
