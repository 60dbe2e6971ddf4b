# Jensen, A. L. 1991. Simulation of fish population responses to exploitation. Ecological Modelling
# 55: 203-218. The walleye of western Lake Erie. Each value is marked as printed in the paper,
# assumed, or calibrated: fitted to the paper's results by calibrate.yaml.
format: 1
years: 150  # assumed

prey:
  larval_food: {capacity: 200, depletion: 1.0e-7}  # printed
  young_food: {capacity: 1000, depletion: 5.0e-5}  # printed
  juvenile_food: {capacity: 1500, depletion: 7.5e-5}  # printed
  adult_food: {capacity: 2000, depletion: 1.0e-4}  # printed

species:
  walleye:
    ages: {first: 0, last: 7, plus: false}  # printed: the oldest exact age is 8
    growth:
      model: ursin
      anabolism: 87.91  # calibrated
      anabolic_exponent: 0.6667  # assumed: with the next, it makes this von Bertalanffy's law
      catabolism: 1.666  # calibrated
      catabolic_exponent: 1  # assumed
    feeding:
      coefficient: 0.0001947  # calibrated
      larval_coefficient: 0.002485  # calibrated
      larva: larval_food
      young_of_year: young_food
      juvenile: juvenile_food
      adult: adult_food
    mortality:
      model: by_age
      larval_rate: 40.31  # calibrated
      rates: [2, 0.2289, 0.2289, 0.2289, 0.2289, 0.2289, 0.2289, 0.2289]  # class 0 is assumed, and the rest calibrated
    maturity: {model: age, age: 4}  # printed
    recruitment:
      model: eggs
      eggs_per_gram: 74  # printed
      female_share: 0.5  # printed
      egg_survival: 0.005415  # calibrated
      spawning_day: 110  # assumed
      hatch_day: 130  # assumed
      larval_days: 44.31  # calibrated
      hatch_weight: 3 mg  # assumed
    start:
      recruits: 1.0e7  # printed: the first larvae
      years: 4  # assumed: as many come each year until the first of them spawn
    fishery:
      catch_rate: 0.3  # assumed: near the rate of the greatest yield
      vulnerable: {age: 4}  # printed
