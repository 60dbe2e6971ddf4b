# Variant (c). Fish that grow faster also die more slowly. Only mortality differs from variant (b).
extends: base.yaml
title: Lake Erie walleye with food-limited growth and size-specific mortality (Jensen 1991, c)

species:
  walleye:
    mortality:
      model: allometric
      coefficient: 1.92  # printed; it is applied to wet weight, which is assumed
      exponent: -0.25  # printed
      larval_coefficient: 20  # printed
