# The paper's Table 1, for variant (c). It does not say which variant or catch rate it used.
extends: size-mortality.yaml
title: Elasticities of the Lake Erie walleye (Jensen 1991, Table 1)

experiment:
  type: sensitivity
  method: elasticity
  outputs: [new_spawners, spawners, adult_biomass_kg]
  parameters:
    - species.walleye.recruitment.eggs_per_gram  # H
    - species.walleye.feeding.coefficient  # S
    - species.walleye.growth.catabolic_exponent  # n
    - species.walleye.growth.anabolic_exponent  # m
    - species.walleye.growth.anabolism  # C
    - species.walleye.maturity.age  # x_m
    - species.walleye.growth.catabolism  # k
    - species.walleye.recruitment.hatch_weight  # W(0)
