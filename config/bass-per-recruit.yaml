extends: bass-base.yaml
title: Yield per recruit of largemouth bass under a 14-inch minimum

experiment: {type: per_recruit}
