section: SLRA
source: the S.L.R.A. bluegill model, Tables 6 to 29; its fishing multiplier and four conventions are fitted

checks:
  - check: Numbers by age
    cell: Table {table}, m {m}, {regulation}, age {age}
    kind: fitted
    for_each: {file: ../data/slra/by_age.csv}
    scenario: &scenario ../../config/slra/{growth}-{recruitment}.yaml
    computed: ages.number[year=20, annual_catch={m}, case_name={regulation}, age={age}]
    expected: "{number}"
    relative: 3%
    absolute: 2
    not_reproduced: &exceptions
      - where: {recruitment: variable, growth: slow, m: 0.4}
        reason: >-
          slow growth at m = 0.4 with variable recruitment. The stock falls by 7% a year, so small
          differences build up. From the printed census, its last year agrees.
      - where: {recruitment: constant, growth: fast, m: 0.4, regulation: max7}
        reason: >-
          fast growth at m = 0.4 under the maximum, with constant recruitment. It is a two-year cycle,
          and the print is its other year, which agrees.

  - check: Mean lengths (in)
    cell: Table {table}, m {m}, {regulation}, age {age}
    kind: fitted
    for_each: {file: ../data/slra/by_age.csv}
    scenario: *scenario
    computed: ages.length_mm[year=20, annual_catch={m}, case_name={regulation}, age={age}] / 25.4
    expected: "{mean_length_in}"
    relative: 3%
    not_reproduced: *exceptions

  - check: Totals
    cell: Table {table}, {regulation}, {symbol}
    kind: fitted
    for_each: {file: ../data/slra/by_length.csv, where: part=total}
    grid: &totals
      quantity:
        - {symbol: N, column: number, per: 1, least: 2}
        - {symbol: C, column: harvested, per: 1, least: 2}
        - {symbol: Y_lb, column: yield_kg, per: 0.45359237, least: 0.2}
        - {symbol: J, column: released, per: 1, least: 2}
        - {symbol: YJ_lb, column: released_kg, per: 0.45359237, least: 0.2}
        - {symbol: H, column: hooking_deaths, per: 1, least: 2}
    scenario: *scenario
    computed: years.{column}[year=20, annual_catch={m}, case_name={regulation}] / {per}
    expected: "{{symbol}}"
    relative: 3%
    absolute: "{least}"
    not_reproduced: *exceptions

  - check: Numbers by length group
    cell: Table {table}, {regulation}, {length_group}
    kind: fitted
    for_each: {file: ../data/slra/by_length.csv, where: part=group}
    scenario: *scenario
    computed: lengths.number[year=20, annual_catch={m}, case_name={regulation}, from_mm={from_mm}]
    expected: "{N}"
    relative: 3%
    absolute: 2
    not_reproduced: *exceptions

  - check: The two-year cycle's other year, totals
    cell: "{symbol}"
    kind: fitted
    for_each:
      file: ../data/slra/by_length.csv
      where: [part=total, recruitment=constant, growth=fast, m=0.4, regulation=max7]
    grid: *totals
    scenario: *scenario
    set: {years: 21}
    computed: "{column}[annual_catch={m}, case_name={regulation}] / {per}"
    expected: "{{symbol}}"
    relative: 3%
    absolute: "{least}"

  - check: The falling stock from its printed census, totals
    cell: "{regulation}, {symbol}"
    kind: fitted
    for_each: {file: ../data/slra/by_length.csv, where: [part=total, table=7]}
    grid: *totals
    scenario: ../../config/slra/slow-from-census.yaml
    computed: "{column}[case_name={regulation}] / {per}"
    expected: "{{symbol}}"
    relative: 3%
    absolute: "{least}"

  - check: Closing May to July raises the share of 7-inch fish (ratio)
    scenario: ../../config/slra/closed-season.yaml
    computed: psd[regulation=and May to July closed] / psd[regulation=7-inch maximum]
    at_least: 1
