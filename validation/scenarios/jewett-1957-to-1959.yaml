# Three years of Jewett Lake in one run, so that a year class can be summed across them. The values
# are those of config/patriarche1968.
extends: ../../config/patriarche1968/jewett-1957.yaml

experiment:
  vary:
    cases:
      - name: 1957
      - name: 1958
        species.bluegill:
          ages: {first: 5, last: 7}
          seasons:
            mortality: [6%, 86%, 8%, 0%]  # fitted to Table 4; the paper does not print them
            fishing: [6%, 86%, 8%, 0%]  # fitted: the same shares
          growth:
            model: table
            first_weight: 0.0786874 lb  # 581.5 lb of 7390 fish
            rates: [0.83, 0.49, 0.14]
          mortality: {model: by_age, rates: [2.09, 1.60, 2.11]}
          recruitment: {model: constant, number: 7390}
          start: {biomass: [581.5 lb, 246.3 lb, 10.9 lb]}
          fishery:
            catch_rate: 1  # the multiple of the rates below
            vulnerable: {by_age: [0.34, 1.06, 1.80]}
      - name: 1959
        species.bluegill:
          ages: {first: 4, last: 7}
          seasons:
            mortality: [15.5%, 84%, 0.5%, 0%]  # fitted to Table 4; the paper does not print them
            fishing: [15.5%, 84%, 0.5%, 0%]  # fitted: the same shares
          growth:
            model: table
            first_weight: 0.0631223 lb  # 102.7 lb of 1627 fish
            rates: [1.12, 0.96, 0.66, 0.64]
          mortality: {model: by_age, rates: [2.82, 0.00, 1.11, 2.79]}
          recruitment: {model: constant, number: 1627}
          start: {biomass: [102.7 lb, 14.9 lb, 60.1 lb, 26.9 lb]}
          fishery:
            catch_rate: 1  # the multiple of the rates below
            vulnerable: {by_age: [0.51, 1.09, 1.97, 2.17]}
