section: Clark
source: Clark (1982), voluntary catch and release

checks:
  - check: Brown trout
    cell: "{what}"
    for_each:  # to the printed rounding
      - what: catch at 50% release
        formula: harvested[release=0.5] + released_legal[release=0.5]
        printed: 300
        rounding: 0.5
      - what: catch when all are kept
        formula: harvested[release=0] + released_legal[release=0]
        printed: 256
        rounding: 0.5
      - {what: trophies at 50% release, formula: "trophy_caught[release=0.5]", printed: 1.14, rounding: 0.005}
      - {what: trophies when all are kept, formula: "trophy_caught[release=0]", printed: 0.41, rounding: 0.005}
      - what: change in catch on keeping all, %
        formula: 100 * (harvested[release=0] / (harvested[release=0.5] + released_legal[release=0.5]) - 1)
        printed: -15
        rounding: 0.5
      - what: change in trophies on keeping all, %
        formula: 100 * (trophy_caught[release=0] / trophy_caught[release=0.5] - 1)
        printed: -64
        rounding: 0.5
      - what: change in harvest on releasing half, %
        formula: 100 * (harvested[release=0.5] / harvested[release=0] - 1)
        printed: -41
        rounding: 0.5
      - what: change in trophy harvest on releasing half, %
        formula: 100 * (trophy_harvested[release=0.5] / trophy_harvested[release=0] - 1)
        printed: 38
        rounding: 0.5
    scenario: ../../config/clark1982/brown-trout.yaml
    computed: "{formula}"
    expected: "{printed}"
    absolute: "{rounding}"

  - check: Release at the peak of trophy harvest, {stock}
    grid: {stock: [brook-trout, brown-trout, northern-pike]}
    scenario: &each ../../config/clark1982/{stock}.yaml
    computed: &peak at_max(trophy_harvested, release)
    at_least: 0.4
    at_most: 0.6

  - check: Release at the peak of trophy harvest, bass
    scenario: &bass ../../config/clark1982/largemouth-bass.yaml
    computed: *peak
    expected: 0

  - check: The same, at three times the catch rate
    scenario: *bass
    set: {species.largemouth_bass.fishery.catch_rate: 0.66}
    computed: *peak
    at_least: 0.4
    at_most: 0.6

  - check: Table 1, length at age (mm)
    cell: "{stock}, age {age}"
    for_each: {file: ../data/clark/table1.csv}
    scenario: *each
    set:  # so that every age of the table is a class on day 0
      species.{species}:
        ages: {last: 10}
        mortality: {model: constant, rate: 0}
        recruitment: {age: null}
      experiment.vary: null
    computed: ages.length_mm[age={age}]
    expected: "{length}"
    absolute: 1

  # With no deaths, and one fish caught at a rate of 1 and let go, the catch is the years that it
  # spends above a length.
  - check: Table 3, age at each length
    cell: "{stock}, {limit}"
    for_each: {file: ../data/clark/table3.csv}
    scenario: *each
    set:
      species.{species}:
        ages: {last: 10}
        mortality: {model: constant, rate: 0}
        recruitment: {number: 1, age: null}
        fishery: {catch_rate: 1, vulnerable: {length: "{length}"}, keep: [], hooking_mortality: 0}
      experiment.vary: null
    computed: 11 - released
    expected: "{age}"
    absolute: "{tolerance}"
