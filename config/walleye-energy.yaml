# How much does a walleye eat, to grow from 800 to 1,100 g in a year? The physiology is published. The water,
# the diet and the prey's energy are illustrative.
format: 1
title: The food of one walleye
temperature: {mean: 13, amplitude: 10, peak: Jul 25}

experiment:
  type: energy_budget
  physiology: walleye
  weight: 800 g
  days: 365
  final_weight: 1100 g  # or p, food_eaten or ration
  diet:
    - {day: 1, perch: 0.9, mayflies: 0.1}
    - {day: 160, perch: 0.4, mayflies: 0.6}
    - {day: 240, perch: 0.9, mayflies: 0.1}
    - {day: 365, perch: 0.9, mayflies: 0.1}
  prey_energy: {perch: 4200, mayflies: 3700}  # J/g
  spawning: {day: 110, share: 12%}
  number: 1000
  deaths: {natural: 20%, fishing: 25%}
