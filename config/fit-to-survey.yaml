# Fits food-limited growth to mean lengths at age and a creel survey's yield. The observations are
# made up.
extends: best-limit.yaml
title: Food-limited growth of bass, fitted to a survey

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
