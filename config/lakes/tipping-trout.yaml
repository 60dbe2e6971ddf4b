# A lake with two stable states. Crowded trout take years to reach the size limit, so few are kept and they
# stay crowded. Past some catch rate a younger class grows into the fishery, which keeps the lake thin.
# The physiology is published (Dieterman and Anderson 2004, from the table of Fish Bioenergetics 4.0). Every
# other value is illustrative.
format: 1
title: At what catch rate does a stunted trout lake tip?
temperature: {mean: 9, amplitude: 6, peak: Jul 25}

prey:
  food: {capacity: 1000, depletion: 0.0115}

species:
  trout:
    ages: {first: 1, last: 10, plus: false}
    length_weight: {log10_a: -5, b: 3}
    growth: {model: wisconsin, physiology: brown trout, prey_energy: 3500 J/g, indigestible: 10%}
    feeding: {coefficient: 0.0007, juvenile: food, adult: food}
    mortality: {model: constant, rate: 0.25}
    maturity: {model: age, age: 3}
    recruitment: {model: constant, number: 12000, weight: 10 g}
    fishery:
      catch_rate: 0.5
      keep: [{from: 200 mm}]
      hooking_mortality: 5%

experiment:
  type: yield_curve
  catch_rates: {from: 0, to: 1, step: 0.05}
