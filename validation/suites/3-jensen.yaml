section: Jensen
source: Jensen (1991), Lake Erie walleye; what the paper leaves out is fitted by config/jensen1991/calibrate.yaml

checks:
  - check: (a) Unfished spawners, year 300 over year 200
    kind: fitted
    scenario: &fixed ../../config/jensen1991/fixed-growth.yaml
    set: {years: 300}
    computed: years.spawners[year=300, catch_rate=0] / years.spawners[year=200, catch_rate=0]
    expected: 1
    relative: 0.1%

  - check: (a) Extinct when fished
    cell: F {F}
    grid: {F: [0.05, 0.3]}
    scenario: *fixed
    set: {experiment.type: equilibrium}
    computed: spawners[catch_rate={F}]
    expected: 0

  - check: (b) {what}
    kind: fitted
    for_each:
      - {what: MSY (kg), formula: msy_kg, printed: 0.8e6, within: 0.08e6}
      - {what: F at MSY, formula: f_msy, printed: 0.3, within: 0.1}
      - {what: Share of unfished biomass at MSY, formula: b_msy_over_b0, printed: 2 / 3, within: 0.08}
    scenario: &food ../../config/jensen1991/food-limited.yaml
    set: &curve {experiment.type: yield_curve}
    computed: "{formula}"
    expected: "{printed}"
    absolute: "{within}"

  - check: (b) Years to carrying capacity
    kind: fitted
    scenario: *food
    set: &unfished {species.walleye.fishery.catch_rate: 0}
    computed: rise_years
    at_least: 50
    at_most: 80

  - check: (b) Extinct at F = 1
    scenario: *food
    set: *curve
    computed: curve.spawners[catch_rate=1]
    expected: 0

  - check: (b) Weight at age 4, F = 0.3 over F = 0
    scenario: *food
    set: *curve
    computed: ages.weight_g[age=4, catch_rate=0.3] / ages.weight_g[age=4, catch_rate=0]
    at_least: 1.01

  - check: (c) {what}
    kind: fitted
    for_each:
      - {what: MSY (kg), formula: msy_kg, printed: 0.95e6, within: 0.095e6}
      - {what: F at MSY, formula: f_msy, printed: 0.65, within: 0.1}
      - {what: Share of unfished biomass at MSY, formula: b_msy_over_b0, printed: 0.47, within: 0.08}
    scenario: &size ../../config/jensen1991/yield-curve.yaml
    computed: "{formula}"
    expected: "{printed}"
    absolute: "{within}"

  - check: (c) Years to carrying capacity
    kind: fitted
    scenario: &simulated ../../config/jensen1991/size-mortality.yaml
    set: *unfished
    computed: rise_years
    at_most: 20

  - check: (c) Years to carrying capacity, as printed
    scenario: *simulated
    set: *unfished
    computed: rise_years
    expected: 10
    relative: 25%
    not_reproduced: the rise of (c) in 10 years. From a start that gives (b) its 65 years, it takes 19.

  - check: (c) Persists at F = 2, yield (kg)
    kind: fitted
    scenario: *size
    computed: curve.yield_kg[catch_rate=2]
    at_least: 1000

  # The paper says only "similar". A fifth is this suite's reading of the word. The ratio was fitted at
  # F = 0.65.
  - check: (c) Yield over Beverton-Holt's at equal recruitment
    cell: F {F}
    kind: "{kind}"
    for_each: [{F: 0.7, kind: fitted}, {F: 1, kind: predicted}, {F: 2, kind: predicted}]
    scenario: *size
    computed: curve.yield_kg[catch_rate={F}] / curve.beverton_holt_yield_kg[catch_rate={F}]
    expected: 1
    absolute: 0.2

  - check: (c) Weight at age near MSY (g), against the printed growth curve
    cell: age {age}
    kind: "{kind}"
    for_each:
      - {age: 2, kind: fitted}
      - {age: 3, kind: predicted}
      - {age: 4, kind: fitted}
      - {age: 5, kind: predicted}
      - {age: 6, kind: predicted}
      - {age: 7, kind: fitted}
    scenario: *size
    computed: ages.weight_g[catch_rate=0.65, age={age}]
    expected: &printed_curve 4233 * (1 - exp(-0.35 * ({age} - 130 / 365))) ^ 3  # from hatching
    relative: 40%

  - check: (b) Weight at age near MSY (g), against the printed growth curve
    cell: age {age}
    grid: {age: [1, 2, 4, 7]}
    scenario: *food
    set: {experiment.type: equilibrium}
    computed: ages.weight_g[age={age}]
    expected: *printed_curve
    relative: 50%

  - check: (d) Fluctuates at F = 0.1, most spawners over fewest
    scenario: &cycles ../../config/jensen1991/cycles.yaml
    computed: spawners_max[catch_rate=0.1] / spawners_min[catch_rate=0.1]
    at_least: 1.1

  - check: (d) Steady at F = 0.6, leading eigenvalue
    scenario: *cycles
    computed: eigenvalue[catch_rate=0.6]
    at_most: 1

  - check: (d) Persists at F = 1, spawners
    scenario: *cycles
    computed: spawners[catch_rate=1]
    at_least: 1000
    not_reproduced: (d) under heavy fishing. The stock dies out at F = 1, where the paper's lasts.

  # Each year that fish mature younger adds 1 to the sum of the classes' mature shares.
  - check: (d) Fall in the age at maturity (years)
    cell: F {low} to {high}
    for_each: [{low: 0, high: 0.6}, {low: 0.6, high: 0.9}]
    scenario: *cycles
    computed: sum(ages.mature[catch_rate={high}]) - sum(ages.mature[catch_rate={low}])
    at_least: 0.1

  - check: (d) MSY (kg), a little above (c)'s
    kind: fitted
    scenario: ../../config/jensen1991/size-maturity.yaml
    set: {experiment: {type: yield_curve, catch_rates: [0.4, 0.6, 0.8]}}
    computed: msy_kg
    at_least: 0.95e6
    at_most: 1.1e6

  # The table's m and n are read the other way round, since their signs are the reverse of what the
  # paper's equation 7 implies. No cell was a target of the fit, but the variant, catch rate and step
  # were chosen because they meet row C.
  - check: Table 1, row C
    cell: "{output}"
    kind: fitted
    for_each: {file: ../data/jensen/table1.csv, where: symbol=C}
    grid: &outputs {output: [new_spawners, spawners, adult_biomass_kg]}
    scenario: &elasticities ../../config/jensen1991/sensitivity.yaml
    computed: &elasticity sensitivity.elasticity[output={output}, parameter=species.walleye.{parameter}]
    expected: "{{output}}"
    relative: 10%

  - check: Table 1, the other rows
    cell: "{output} to {symbol}"
    for_each: {file: ../data/jensen/table1.csv, where: symbol!=C}
    grid: *outputs
    scenario: *elasticities
    computed: *elasticity
    expected: "{{output}}"
    relative: 10%
    not_reproduced: >-
      the rest of Table 1. The paper gives neither the variant, the catch rate nor the size of the
      change, and most of its parameter values are unknown. It does not define v and g, so their rows
      are left out.
