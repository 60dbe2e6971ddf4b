# Fits food-limited growth to mean lengths at age and a creel survey's yield. The observations are
# made up, as is every value but the length-weight relation, which is that of the bass in the help of
# the R package rFAMS.
format: 1
title: Food-limited growth of bass, fitted to a survey

prey:
  forage: {capacity: 1000, depletion: 0.17}

species:
  bass:
    ages: {first: 1, last: 14, plus: false}
    length_weight: {log10_a: -5.528, b: 3.273}
    growth: {model: ursin, anabolism: 16, anabolic_exponent: 0.67, catabolism: 0.85, catabolic_exponent: 1}
    feeding: {coefficient: 0.002, juvenile: forage, adult: forage}
    mortality: {model: constant, rate: 0.22}
    maturity: {model: age, age: 3}
    recruitment: {model: constant, number: 1000, weight: 30, spawning_day: May 15}
    fishery:
      catch_rate: 0.8
      vulnerable: {length: 8 in}
      hooking_mortality: 5%

experiment:
  type: calibrate
  of: equilibrium
  evaluations: 200
  parameters:
    species.bass.growth.anabolism: {from: 8, to: 30}
    species.bass.growth.catabolism: {from: 0.4, to: 1.5}
    species.bass.recruitment.number: {from: 200, to: 3000}
  targets:
    - quantity: ages.length_mm
      by: age
      at: {file: bass-lengths.csv, column: age}
      values: {file: bass-lengths.csv, column: mean length}
      tolerance: 2%
    - {quantity: yield_kg, value: 450 lb, tolerance: 10%}
