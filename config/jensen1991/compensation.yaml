# Variant (c), with each feedback held in turn at its unfished values.
extends: size-mortality.yaml
title: How the Lake Erie walleye makes up for fishing (Jensen 1991, c)

experiment:
  type: compensation
  catch_rates: {from: 0, to: 2, step: 0.1}
