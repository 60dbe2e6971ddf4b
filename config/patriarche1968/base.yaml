# Patriarche, M. H. 1968: production and equilibrium yield of bluegill in Jewett and Lodge lakes,
# Michigan. Values are printed in his Tables 3 and 4, unless marked. Each class takes one year class's
# rates. The youngest class's spring crop is the yearly recruitment; `start` is that spring's census.
format: 1
year_starts: May 1

species:
  bluegill:
    seasons:
      starts: [May 1, Jun 15, Sep 1, Dec 1]  # assumed; the results do not depend on the dates
      growth: [25%, 55%, 20%, 0%]

experiment:
  type: per_recruit
  mean: arithmetic  # as in Ricker's table
