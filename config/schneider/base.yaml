# Schneider's models of the bluegill of Mill and Sugarloaf lakes, Michigan, for one hectare.
# Values are printed in his Tables 1 and 3, unless marked.
format: 1
year_starts: Apr 1
experiment:
  type: per_recruit
  mean: arithmetic  # as in Ricker's table
