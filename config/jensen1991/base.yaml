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
      anabolism: 19.07  # calibrated; the printed curve implies 17.0 on a full ration
      anabolic_exponent: 0.6667  # assumed: with the next, it makes this von Bertalanffy's law
      catabolism: 1.05  # three times the printed K
      catabolic_exponent: 1  # assumed
    feeding:
      coefficient: 0.003006  # calibrated; one for every stage
      larva: larval_food
      young_of_year: young_food
      juvenile: juvenile_food
      adult: adult_food
    mortality:
      model: by_age
      larval_rate: 76.1  # calibrated
      rates: [0.7833, 0.7833, 0.7833, 0.7833, 0.39, 0.39, 0.39, 0.39]  # calibrated for the young; 0.39 is printed
    maturity: {model: age, age: 4}  # printed
    recruitment:
      model: eggs
      eggs_per_gram: 74  # printed
      female_share: 0.5  # printed
      egg_survival: 0.5  # assumed
      spawning_day: 110  # assumed
      hatch_day: 130  # assumed
      larval_days: 40.18  # calibrated
      hatch_weight: 3 mg  # assumed
    start:
      recruits: 1.0e7  # printed: the first larvae
      numbers: [4728, 4728, 4728, 4728, 4728, 4728, 4728]  # calibrated; it sets only the years to capacity
      weights: [35, 354, 932, 1584, 2194, 2706, 3109]  # the printed growth curve, from hatching
      fished: false
    fishery:
      catch_rate: 0.3  # assumed: near the rate of the greatest yield
      vulnerable: {age: 4}  # printed
