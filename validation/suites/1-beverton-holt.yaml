section: Beverton-Holt
source: the yield equation, as Jensen (1991) gives it in equation 11

checks:
  - check: Engine, over F, M, K and entry age
    cell: F {F}, M {M}, K {K}, age {x}
    kind: analytic
    grid: {F: [0.1, 0.65, 2], M: [0.1, 0.39, 0.9], K: [0.15, 0.35, 0.8], x: [1, 2.37, 4]}
    scenario: &scenario ../scenarios/beverton-holt.yaml
    set:
      species.fish.fishery.catch_rate: "{F}"
      species.fish.mortality.rate: "{M}"
      species.fish.growth.k: "{K}"
      species.fish.fishery.vulnerable.age: "{x}"
    computed: yield_kg
    expected: &equation >-
      {F} * 1000 * exp(-{M} * {x}) * 4.233 * (
          (1 - exp(-({F} + {M}) * (8 - {x}))) / ({F} + {M})
      - 3 * exp(-{K} * {x}) * (1 - exp(-({F} + {M} + {K}) * (8 - {x}))) / ({F} + {M} + {K})
      + 3 * exp(-2 * {K} * {x}) * (1 - exp(-({F} + {M} + 2 * {K}) * (8 - {x}))) / ({F} + {M} + 2 * {K})
      - exp(-3 * {K} * {x}) * (1 - exp(-({F} + {M} + 3 * {K}) * (8 - {x}))) / ({F} + {M} + 3 * {K}))
    relative: 1e-8

  - check: Engine, with a length limit crossed in mid-step
    cell: F {F}, limit {limit} mm
    kind: analytic
    for_each:  # x is the age at the limit
      - {limit: 250, M: 0.39, K: 0.35, x: "(-ln(1 - 250 / 750) / 0.35)"}
      - {limit: 457.2, M: 0.39, K: 0.35, x: "(-ln(1 - 457.2 / 750) / 0.35)"}
      - {limit: 700, M: 0.39, K: 0.35, x: "(-ln(1 - 700 / 750) / 0.35)"}
    grid: {F: [0.3, 2]}
    scenario: *scenario
    set:
      species.fish.fishery: {catch_rate: "{F}", vulnerable: {age: 0}, keep: [{from: "{limit}"}]}
    computed: yield_kg
    expected: *equation
    relative: 1e-5

  - check: Closed form, by the incomplete beta function
    cell: F {F}, M {M}, K {K}, age {x}
    kind: analytic
    grid: {F: [0.1, 2], M: [0.1, 0.9], K: [0.15, 0.8], x: [1, 2.37]}
    scenario: *scenario
    set:
      experiment.type: per_recruit
      species.fish.fishery.catch_rate: "{F}"
      species.fish.mortality.rate: "{M}"
      species.fish.growth.k: "{K}"
      species.fish.fishery.vulnerable.age: "{x}"
    computed: yield_kg
    expected: *equation
    relative: 1e-10
