"""Prints the ms of the best of 300 calls on a loaded scenario, as an optimiser would make them."""

import sys
import timeit
import warnings

import shoal

warnings.simplefilter("ignore", shoal.ShoalWarning)
scenario = shoal.load(sys.argv[1])


def call() -> float:
    results = shoal.run(scenario, {"species.bass.fishery.catch_rate": 0.5}, threads=1)
    return float(results["summary"]["yield_kg"][0])


print(1000 * min(timeit.repeat(call, number=1, repeat=300)))
