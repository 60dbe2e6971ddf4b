# Variant (c). Fish that grow faster also die more slowly. Only mortality differs from variant (b).
extends: base.yaml
title: Lake Erie walleye with food-limited growth and size-specific mortality (Jensen 1991, c)

species:
  walleye:
    mortality:
      model: allometric
      coefficient: 1.92  # printed
      exponent: -0.25  # printed
      larval_coefficient: 13.375  # the printed 20, which is Jensen's own and is taken to be for wet weight
      dry_share: 20%  # assumed: Peterson and Wroblewski's law is for dry weight, and so gives the printed adult M
