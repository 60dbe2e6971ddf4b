extends: fast-variable.yaml
title: Bluegill of fast growth and constant recruitment, under two size limits (S.L.R.A.)

species:
  bluegill:
    recruitment: {number: 4915}  # the fry still set the first-year length
