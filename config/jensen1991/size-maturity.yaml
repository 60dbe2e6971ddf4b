# Variant (d). Fish that grow faster also mature younger, and the fishery takes the mature ones.
# Its mortality is that of variant (b), so nothing is fitted for it alone.
extends: base.yaml
title: Lake Erie walleye with food-limited growth and size-specific maturity (Jensen 1991, d)

species:
  walleye:
    maturity:
      model: logistic
      weight: 1200 g  # printed
      sd: 100 g  # printed as a variance; its unit suggests a standard deviation
    fishery:
      catch_rate: 0.1  # assumed: low enough for the stock to fluctuate
      vulnerable: mature  # assumed: the paper's age of recruitment is its age at maturity
