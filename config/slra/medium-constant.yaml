extends: medium-variable.yaml
title: Bluegill of medium growth and constant recruitment, under two size limits (S.L.R.A.)

species:
  bluegill:
    recruitment: {number: 4001}  # the fry still set the first-year length
