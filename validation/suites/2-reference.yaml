section: Reference
source: reference/walleye.yaml, solved independently by an eighth-order method at tolerance 1e-11

checks:
  - check: Years, at the daily step
    cell: "{column}, year {year}"
    kind: analytic
    for_each: {file: ../reference/walleye-years.csv}
    grid: &year_columns {column: [eggs, yield_kg, harvested, natural_deaths]}
    scenario: &scenario ../reference/walleye.yaml
    computed: &in_years years.{column}[year={year}]
    expected: "{{column}}"
    relative: 5e-4

  - check: Ages, at the daily step
    cell: "{column}, year {year}, age {age}"
    kind: analytic
    for_each: {file: ../reference/walleye-ages.csv}
    grid: &age_columns {column: [number, weight_g]}
    scenario: *scenario
    computed: &in_ages ages.{column}[year={year}, age={age}]
    expected: "{{column}}"
    relative: 5e-4

  - check: Years, at a sixteenth of a day
    cell: "{column}, year {year}"
    kind: analytic
    for_each: {file: ../reference/walleye-years.csv}
    grid: *year_columns
    scenario: *scenario
    set: {solver.step: 0.0625 day}
    computed: *in_years
    expected: "{{column}}"
    relative: 1e-6

  - check: Ages, at a sixteenth of a day
    cell: "{column}, year {year}, age {age}"
    kind: analytic
    for_each: {file: ../reference/walleye-ages.csv}
    grid: *age_columns
    scenario: *scenario
    set: {solver.step: 0.0625 day}
    computed: *in_ages
    expected: "{{column}}"
    relative: 1e-6
