section: Patriarche
source: Patriarche (1968); the seasonal shares of death are fitted to his Table 4

checks:
  - check: Table 3, rates from two censuses and a catch
    cell: "{name}, {symbol}"
    for_each: {file: ../data/patriarche/table3.csv}
    grid:  # he rounds a before he takes its logarithm, which moves i and q by up to 6%
      quantity:
        - {symbol: a, column: annual_total, within: 1%}
        - {symbol: i, column: total_rate, within: 5.5%}
        - {symbol: p, column: fishing_rate, within: 3.5%}
        - {symbol: q, column: mortality_rate, within: 6.5%}
    scenario: ../../config/patriarche1968/census-rates.yaml
    computed: "{column}[name={name}]"
    expected: "{{symbol}}"
    relative: "{within}"
    absolute: 0.005
    not_reproduced:
      - where: {name: Jewett 1957 class 1951}
        reason: a misprint. The printed p of class 1951 needs a catch of about 56, not 14.
      - where: {name: Jewett 1957 class 1949}
        reason: a misprint. The printed rates of class 1949 imply 5 survivors, not 3.

  - check: Table 2, yield with q shared like p (lb)
    cell: &year "{lake} {year}"
    kind: fitted
    for_each: {file: ../data/patriarche/table2.csv}
    scenario: &scenario ../../config/patriarche1968/{lake}-{year}.yaml
    computed: census_yield_kg / 0.45359237
    expected: "{yield_q_as_p_lb}"
    relative: 2%

  - check: Table 2, yield with q shared like g (lb)
    cell: *year
    for_each: {file: ../data/patriarche/table2.csv}
    scenario: *scenario
    set: {species.bluegill.seasons.mortality: [25%, 55%, 20%, 0%]}
    computed: census_yield_kg / 0.45359237
    expected: "{yield_q_as_g_lb}"
    relative: 2%

  - check: Table 4, cells of Jewett Lake (lb)
    cell: &cell "{year}, age {age}, {quantity}"
    kind: fitted
    for_each: {file: ../data/patriarche/table4.csv, where: lake=jewett}
    scenario: *scenario
    computed: &in_cell ages.census_{quantity}_kg[age={age}] / 0.45359237
    expected: "{lb}"
    relative: 4%
    absolute: 0.1

  - check: Table 4, cells of Lodge Lake (lb)
    cell: *cell
    kind: fitted
    for_each: {file: ../data/patriarche/table4.csv, where: lake=lodge}
    scenario: *scenario
    computed: *in_cell
    expected: "{lb}"
    relative: 8%

  - check: Table 4, totals (lb)
    cell: "{lake} {year}, {quantity}"
    kind: fitted
    for_each: {file: ../data/patriarche/table4_totals.csv}
    scenario: *scenario
    computed: census_{quantity}_kg / 0.45359237
    expected: "{lb}"
    relative: 2%

  - check: Table 5, by year class (lb)
    cell: "{year_class}, {quantity}"
    kind: fitted
    for_each: {file: ../data/patriarche/table5.csv}
    scenario: ../scenarios/jewett-1957-to-1959.yaml
    computed: >-
      (sum(ages.census_{quantity}_kg[case_name=1957, age={in_1957}]) + sum(ages.census_{quantity}_kg[case_name=1958, age={in_1958}])
      + sum(ages.census_{quantity}_kg[case_name=1959, age={in_1959}])) / 0.45359237
    expected: "{lb}"
    relative: 2%

  - check: Table 7, production (lb per acre)
    cell: *year
    kind: fitted
    for_each: {file: ../data/patriarche/table7.csv}
    scenario: *scenario
    computed: census_production_kg / 0.45359237 / {acres}
    expected: "{production_lb_per_acre}"
    relative: 2%

  - check: Table 7, recorded catch over crop and production (%)
    cell: *year
    kind: fitted
    for_each: {file: ../data/patriarche/table7.csv}
    scenario: *scenario
    computed: 100 * {anglers_catch_lb_per_acre} * {acres} * 0.45359237 / (census_biomass_kg + census_production_kg)
    expected: "{exploitation_weight_pct}"
    relative: 2%

  - check: Table 8, equilibrium (lb per acre)
    cell: "{lake} {year}, {p_multiple} p, {quantity}"
    kind: fitted
    for_each: {file: ../data/patriarche/table8.csv}
    grid: {quantity: [yield, production]}
    scenario: *scenario
    set: {species.bluegill.fishery.catch_rate: "{p_multiple}"}
    computed: "{quantity}_kg / 0.45359237 / {acres}"
    expected: "{{quantity}_lb_per_acre}"
    absolute: 0.5
    not_reproduced:
      - where: {lake: lodge}
        reason: Lodge Lake's equilibrium. Its printed rates and area give 23% to 35% less, and the cause is unknown.

  - check: The multiple of p at which yield equals production
    cell: *year
    kind: fitted
    for_each: {file: ../data/patriarche/balance.csv}
    scenario: *scenario
    computed: balance_multiple
    expected: "{balance_p_multiple}"
    absolute: 0.25
