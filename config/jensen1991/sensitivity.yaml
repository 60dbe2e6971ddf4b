# The paper's Table 1, for variant (c). It does not say which variant, catch rate or step it used. Its
# row for C is met by the unfished stock with a step of +10%, so that is the reading taken here.
extends: size-mortality.yaml
title: Elasticities of the Lake Erie walleye (Jensen 1991, Table 1)
species: {walleye: {fishery: {catch_rate: 0}}}

experiment:
  type: sensitivity
  method: elasticity
  difference: forward
  step: 10%
  outputs: [new_spawners, spawners, adult_biomass_kg]
  parameters:
    - species.walleye.recruitment.eggs_per_gram  # H
    - species.walleye.feeding.coefficient  # S
    - species.walleye.growth.catabolic_exponent  # the row headed m, which has its sign
    - species.walleye.growth.anabolic_exponent  # the row headed n
    - species.walleye.growth.anabolism  # C
    - species.walleye.maturity.age  # x_m
    - species.walleye.growth.catabolism  # k
    - species.walleye.recruitment.hatch_weight  # W(0)
