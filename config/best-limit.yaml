# The best minimum length depends on whether growth answers back. A survey of this lake, which has no
# limit yet, finds the same sizes at age in both cases. In one they stay so under any limit. In the
# other, the fish that a limit protects share the food and grow more slowly, so a lower limit pays.
# The fishery, the death rate and the crowding are illustrative.
format: 1
title: The best minimum length for bass, under fixed and under food-limited growth

species:
  bass:
    like: largemouth bass
    growth: {crowding: 10%}  # linf falls by a tenth at twice today's biomass
    mortality: {rate: 0.22}
    fishery:
      catch_rate: 0.8
      vulnerable: {length: 8 in}
      hooking_mortality: 5%

experiment:
  type: compare
  of: equilibrium
  search:
    kinds: [minimum]
    lengths: {from: 8 in, to: 20 in, step: 0.5 in}
    goals: [yield_kg]
  vary:
    cases:
      - name: food-limited
      - name: fixed
        species.bass.growth.crowding: 0
