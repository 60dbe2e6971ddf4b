section: Schneider
source: Schneider's bluegill of Mill and Sugarloaf lakes

checks:
  - check: Table 2, catch (kg)
    cell: &cell model {model}, {growth}
    for_each: {file: ../data/schneider/table2_fishery.csv}
    scenario: &scenario ../../config/schneider/{growth}.yaml
    computed: yield_kg[case_name={model}]
    expected: "{catch_kg_per_ha}"
    relative: 4%

  - check: Table 2, catch (fish)
    cell: *cell
    for_each: {file: ../data/schneider/table2_fishery.csv}
    scenario: *scenario
    computed: harvested[case_name={model}]
    expected: "{catch_no_per_ha}"
    relative: 4%
    not_reproduced:
      - where: {model: A, growth: average}
        reason: a misprint. 6.0 kg of 6.9-inch fish is about 60 fish, not 76.

  - check: Table 2, mean length (in)
    cell: *cell
    for_each: {file: ../data/schneider/table2_fishery.csv}
    scenario: *scenario
    computed: length_at_mean_weight_mm[case_name={model}] / 25.4
    expected: "{mean_length_in}"
    absolute: 0.1

  # His key puts half of one age, and all older ones, in each group of sizes.
  - check: Table 2, unfished stock (fish)
    cell: &group model {model}, {growth}, {inches} in and over
    for_each: {file: ../data/schneider/table2_stock.csv}
    scenario: *scenario
    set: {species.bluegill.fishery: null}
    computed: >-
      (sum(ages.number[case_name={model}, age>={half_from}]) + sum(ages.number[case_name={model}, age>={all_from}])) / 2
    expected: "{unfished}"
    relative: 4%
    not_reproduced:
      - where: {model: A, growth: average, inches: 5}
        reason: &slip a misprint. Counting 218 fish of age 4 in place of 118 gives all four printed cells.
      - {where: {model: A, growth: average, inches: 6}, reason: *slip}

  - check: Table 2, fished stock (fish, at the printed share of the unfished)
    cell: *group
    for_each: {file: ../data/schneider/table2_stock.csv}
    scenario: *scenario
    against: {species.bluegill.fishery: null}
    computed: >-
      sum(ages.number[case_name={model}, age>={half_from}]) + sum(ages.number[case_name={model}, age>={all_from}])
    expected: >-
      {fished_pct}% * (sum(ages.number[case_name={model}, age>={half_from}]) + sum(ages.number[case_name={model}, age>={all_from}]))
    relative: 4%
    not_reproduced:
      - {where: {model: A, growth: average, inches: 5}, reason: *slip}
      - {where: {model: A, growth: average, inches: 6}, reason: *slip}
      - where: {growth: slow, inches: 5}
        reason: &ninety_seven a misprint. The rest of its row implies 75%, not 97%, and so about 370 fish, not 470.

  - check: Critical size (in)
    cell: *cell
    for_each: {file: ../data/schneider/table2_fishery.csv}
    scenario: *scenario
    computed: critical_length_mm[case_name={model}] / 25.4
    expected: "{critical_size_in}"
    absolute: 0.5

  - check: Thinning by a third, to fast growth
    cell: "{what}"
    for_each:
      - {what: yield, formula: "yield_kg[case_name=B]", printed: 6.6}
      - {what: catch, formula: "harvested[case_name=B]", printed: 59}
      - {what: 5 in and over, formula: "number[case_name=B]", printed: 277}
      - what: 7 in and over
        formula: ages.number[case_name=B, age=3] / 2 + sum(ages.number[case_name=B, age>3])
        printed: 78
    scenario: ../../config/schneider/fast.yaml
    set: {species.bluegill.recruitment.standing_crop: 32.83 kg}  # 0.67 x 49
    computed: "{formula}"
    expected: "{printed}"
    relative: 4%

  - check: Before thinning, 5 in and over
    scenario: ../../config/schneider/slow.yaml
    computed: sum(ages.number[case_name=B, age>=5])
    expected: 470
    relative: 4%
    not_reproduced: *ninety_seven

  - check: Sugarloaf Lake, Table 3
    cell: "{symbol}, age {age}"
    for_each: {file: ../data/schneider/table3.csv}
    grid:  # a year's catch is the sum of three rounded ones
      quantity:
        - {symbol: spring_kg, formula: "ages.number[age={age}] * ages.weight_g[age={age}] / 1000", within: 0.15}
        - {symbol: spring_no, formula: "ages.number[age={age}]", within: 3}
        - {symbol: catch_kg, formula: "ages.yield_kg[age={age}]", within: 0.18}
        - {symbol: catch_no, formula: "ages.harvested[age={age}]", within: 3.3}
    scenario: &sugarloaf ../../config/schneider/sugarloaf.yaml
    computed: "{formula}"
    expected: "{{symbol}}"
    absolute: "{within}"

  - check: Sugarloaf Lake, in the text
    cell: "{what}"
    for_each:
      - {what: catch in kg, formula: yield_kg, printed: 8.7, within: 0.06}
      - {what: catch in fish, formula: harvested, printed: 109, within: 1.1}
      - {what: mean length, formula: length_at_mean_weight_mm / 25.4, printed: 6.4, within: 0.1}
      - what: caught of ages 4 and up, %
        formula: 100 * sum(ages.harvested[age>=4]) / sum(ages.number[age>=4])
        printed: 22
        within: 0.5
      - what: surviving of ages 4 and up, %
        formula: 100 * sum(ages.number[age>=5]) / sum(ages.number[age>=4])
        printed: 36
        within: 0.5
      - {what: "age 4 in the catch, %", formula: "100 * ages.harvested[age=4] / harvested", printed: 50, within: 1.3}
      - {what: "age 5 in the catch, %", formula: "100 * ages.harvested[age=5] / harvested", printed: 21, within: 1.3}
    scenario: *sugarloaf
    computed: "{formula}"
    expected: "{printed}"
    absolute: "{within}"

  - check: Sugarloaf Lake, catch with seasons, against 112% of that without
    scenario: *sugarloaf
    against:  # each age's rates, summed
      species.bluegill:
        seasons: null
        growth: {rates: [0.62, 0.45, 0.44, 0.26, 0.18, 0]}
        mortality: {rates: [0.30, 0.52, 0.88, 1.12, 1.26, 0]}
        fishery: {vulnerable: {by_age: [0.09, 0.35, 0.43, 0.48, 0.50, 0]}}
    computed: harvested
    expected: 1.12 * harvested
    relative: 4%
    not_reproduced: the 12% gain from seasons. At the printed rates, seasons lower the catch a little.

  - check: Sugarloaf Lake, unfished mortality of 6-inch fish (%)
    scenario: *sugarloaf
    set: {species.bluegill.fishery: null}
    computed: >-
      100 - 100 * (ages.number[age=5] / 2 + sum(ages.number[age>5])) / (ages.number[age=4] / 2 + sum(ages.number[age>4]))
    expected: 58
    absolute: 0.5
    not_reproduced: the 58%. It depends on how much of age 4 counts as 6-inch, which he does not say; this takes half.
