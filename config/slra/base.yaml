# The Size Limit Regulation Analysis (S.L.R.A.) model of Michigan bluegill, in a lake of 100 acres.
# Its text names no author. Values are printed there, unless marked. "Inferred" ones are conventions
# that the text does not state and its tables imply; they reproduce the tables, and are not biology.
format: 1
years: 20  # inferred: the tables are the twentieth year of a run, not an equilibrium
year_starts: Jun 24
solver: {step: 1 week}  # every rate is constant within a week

species:
  bluegill:
    ages: {first: 1, last: 8}
    seasons:  # by month, from the last week of June (inferred) round to its first three
      weeks: [1, 5, 4, 4, 5, 4, 4, 5, 4, 5, 4, 4, 3]
      growth: [7.25%, 25%, 12%, 14%, 4%, 0%, 0%, 0%, 0%, 0%, 0%, 16%, 21.75%]
      mortality: [5.4%, 33.8%, 27%, 3.7%, 4.6%, 3.7%, 0%, 0%, 0%, 0%, 0%, 5.6%, 16.2%]
      fishing: [5%, 26%, 21%, 11%, 1%, 1%, 1%, 4%, 4%, 1%, 1%, 9%, 15%]
    growth:
      model: ford
      round_to: 0.1 in  # inferred
      jumps: 52  # each week's deaths come before its growth
      fry_length: {intercept: 4.4396 in, slope: -0.28716 in, area: 100}
    maturity: {model: length, length: 4.8 in}
    recruitment:
      model: ricker
      alpha: 0.74647
      beta: 1.776e-8  # 1.776e-6 per egg per acre
      fecundity:
        model: linear
        intercept: -50154.78
        slope: 10697.64/in
        round_to: 0.1 in  # inferred
    fishery:
      annual_catch: 0.4
      effort: 0.928  # fitted: the tables show only this share of the stated fishing
      vulnerable: {length: 3.5 in}  # inferred
      keep: [{from: 5 in}]
      hooking_mortality: 0.2
      conditional_hooking: true
    length_groups: [3 in, 5 in, 7 in]

output: {detail: true}

experiment:
  type: simulate
  vary:
    species.bluegill.fishery.annual_catch: [0.4, 0.2, 0.1]
    cases:
      - {name: min5, species.bluegill.fishery.keep: [{from: 5 in}]}
      - {name: max7, species.bluegill.fishery.keep: [{from: 5 in, to: 7 in}]}
