# The fixed life history that Jensen (1991) prints, with lengths that make L = 750 mm at 4233 g.
format: 1
years: 8

species:
  fish:
    ages: {first: 0, last: 7, plus: false}
    length_weight: {a: 1.0033777777777778e-5, b: 3}
    growth: {model: von_bertalanffy, winf: 4233, k: 0.35}
    mortality: {model: constant, rate: 0.39}
    recruitment: {model: constant, number: 1000}
    fishery: {catch_rate: 0.5, vulnerable: {age: 4}}
