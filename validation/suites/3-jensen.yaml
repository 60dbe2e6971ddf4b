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

  - check: (c) Persists at F = 2, yield (kg)
    kind: fitted
    scenario: *size
    computed: curve.yield_kg[catch_rate=2]
    at_least: 1000

  # The paper says only "similar". A quarter is this suite's reading of the word.
  - check: (c) Yield over Beverton-Holt's at equal recruitment
    cell: F {F}
    kind: "{kind}"
    for_each: [{F: 0.7, kind: fitted}, {F: 1, kind: predicted}, {F: 2, kind: predicted}]
    scenario: *size
    computed: curve.yield_kg[catch_rate={F}] / curve.beverton_holt_yield_kg[catch_rate={F}]
    expected: 1
    absolute: 0.25
    not_reproduced: &light >-
      the size of young fish in (c). Juveniles crowd their food, so fish enter the fishery much lighter
      than on the printed curve, and the yield falls short of Beverton-Holt's. No fit that was found
      gave both those weights and the paper's MSY.

  - check: (d) Fluctuates at F = 0.1, most spawners over fewest
    scenario: &cycles ../../config/jensen1991/cycles.yaml
    computed: spawners_max[catch_rate=0.1] / spawners_min[catch_rate=0.1]
    at_least: 1.1

  - check: (d) Steady at F = 1, leading eigenvalue
    kind: fitted
    scenario: *cycles
    computed: eigenvalue[catch_rate=1]
    at_most: 1

  # Each year that fish mature younger adds 1 to the sum of the classes' mature shares.
  - check: (d) Fall in the age at maturity (years)
    cell: F {low} to {high}
    for_each: [{low: 0, high: 1}, {low: 0.6, high: 1}, {low: 1, high: 1.4}]
    scenario: *cycles
    computed: sum(ages.mature[catch_rate={high}]) - sum(ages.mature[catch_rate={low}])
    at_least: 0.1

  - check: (d) MSY (kg), a little above (c)'s
    kind: fitted
    scenario: ../../config/jensen1991/size-maturity.yaml
    set: {experiment: {type: yield_curve, catch_rates: [0.6, 0.8, 1, 1.2, 1.4]}}
    computed: msy_kg
    at_least: 0.95e6
    at_most: 1.1e6

  # These two are not the paper's figures. They show whether the calibration makes a plausible lake.
  - check: Lowest prey while the unfished stock rises (share of capacity)
    cell: ({variant}) {pool}
    kind: fitted
    for_each: [{variant: b, name: food-limited}, {variant: c, name: size-mortality}]
    grid:
      prey:
        - {pool: larval_food, capacity: 200}
        - {pool: young_food, capacity: 1000}
        - {pool: juvenile_food, capacity: 1500}
        - {pool: adult_food, capacity: 2000}
    scenario: &each ../../config/jensen1991/{name}.yaml
    set: *unfished
    computed: min(prey.lowest_mg_m3[pool={pool}]) / {capacity}
    at_least: 0.01

  - check: Weight at age near MSY (g), against the printed growth curve
    cell: ({variant}) age {age}
    kind: fitted
    for_each: [{variant: b, name: food-limited, F: 0.3}, {variant: c, name: size-mortality, F: 0.65}]
    grid: {age: [1, 2, 4, 7]}
    scenario: *each
    set: {experiment.type: equilibrium, species.walleye.fishery.catch_rate: "{F}"}
    computed: ages.weight_g[age={age}]
    expected: 4233 * (1 - exp(-0.35 * ({age} - 130 / 365))) ^ 3  # from hatching
    relative: 50%
    not_reproduced:
      - {where: {variant: c}, reason: *light}

  - check: Table 1, elasticities
    cell: "{output} to {symbol}"
    for_each: {file: ../data/jensen/table1.csv}
    grid: {output: [new_spawners, spawners, adult_biomass_kg]}
    scenario: ../../config/jensen1991/sensitivity.yaml
    computed: sensitivity.elasticity[output={output}, parameter=species.walleye.{parameter}]
    expected: "{{output}}"
    relative: 10%
    not_reproduced: >-
      Table 1. The paper gives neither the variant, the catch rate nor the size of the change, most of
      its parameter values are unknown, and its signs for m and n are the reverse of what its equation
      7 implies. It does not define v and g, so their rows are left out.
