# The counts are printed in Table 3 of Patriarche (1968), for Jewett and Lodge lakes, Michigan.
format: 1
title: Death rates of bluegill from two censuses and a catch (Patriarche 1968)

experiment:
  type: census_rates
  classes: {file: censuses.csv}
