#!/usr/bin/python3
"""Scores `shoal advise` on lakes whose truth is known, and prints the table in docs/validation.md.

Usage: scripts/score-advice.py [--lakes N] [CONDITION]...

The lakes are simulated here, by small steps of time and with none of Shoal's code. The condition
`shared` takes them from the folder lakes within SHOAL_SHARED instead.
"""

import argparse
import csv
import math
import os
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
INCH = 25.4
STEPS = 48  # in a year
OLDEST = 35
HOOKING = 0.1
SCORES = np.linspace(-3.5, 3.5, 71)  # of each fish's own asymptotic length
SHARES = np.exp(-SCORES**2 / 2) / np.exp(-SCORES**2 / 2).sum()
# In inches: the shortest fish that anglers catch, and the minimums that such a lake might have.
FISHERIES: dict[str, tuple[float, list[float]]] = {
    "largemouth bass": (8, [0, 12, 14, 16]), "black crappie": (7, [0, 8, 9, 10]),
    "walleye": (11, [0, 13, 15, 18]), "bluegill": (5.5, [0, 6.5, 7, 8])}
DATES = {"May 20": 139, "Sep 25": 267}

Row = dict[str, object]
Truths = dict[tuple[str, str], float]  # the change in yield, by lake and rule


@dataclass(frozen=True)
class Condition:
    words: str
    flags: tuple[str, ...] = ("--crowding", "0")
    most_crowding: float = 0
    is_seasonal: bool = False
    has_dome: bool = False
    is_southern: bool = False
    misread: float = 0
    aged_in_group: int = 8


CONDITIONS = {
    "plain": Condition("As the fit assumes"),
    "misread": Condition("A fifth of the ages are a year out", misread=0.2),
    "lengths": Condition("Lengths alone", aged_in_group=0),
    "crowding": Condition("Crowding of 0 to 15%, drawn by default", (), most_crowding=0.15),
    "ignored": Condition("The same, with `--crowding 0`", most_crowding=0.15),
    "seasonal": Condition("All growth is from May to September", is_seasonal=True),
    "dome": Condition("A dome-shaped gear", has_dome=True),
    "told": Condition("The same, with `--gear dome`", ("--crowding", "0", "--gear", "dome"),
                      has_dome=True),
    "southern": Condition("k and M are 1.8 times the species' own", is_southern=True),
}


@dataclass(frozen=True)
class Lake:
    linf: float
    k: float
    t0: float
    cv: float
    b: float
    natural: float
    catch_rate: float
    caught_from: float
    minimum: float
    crowding: float
    is_seasonal: bool


@dataclass
class Life:
    """Of one recruit, by step and then by its own asymptotic length."""

    numbers: NDArray[np.float64]
    lengths: NDArray[np.float64]
    harvest: float
    biomass: float


def live(lake: Lake, linf_share: float = 1) -> Life:
    """A year class from age 1, where crowding leaves this share of linf."""
    time = np.arange((OLDEST - 1) * STEPS + 1) / STEPS
    grown = time
    if lake.is_seasonal:
        grown = np.floor(time) + np.clip((time % 1 - 120 / 365) / (153 / 365), 0, 1)
    first = lake.linf * (1 - math.exp(-lake.k * (1 - lake.t0)))
    linf = lake.linf * linf_share
    lengths = np.outer(linf - (linf - first) * np.exp(-lake.k * grown), 1 + lake.cv * SCORES)
    middle = (lengths[1:] + lengths[:-1]) / 2
    caught = lake.catch_rate * (middle >= lake.caught_from)
    kept = caught * (middle >= lake.minimum)
    deaths = (lake.natural + kept + HOOKING * (caught - kept)) / STEPS
    numbers = SHARES * np.exp(-np.vstack([np.zeros(len(SCORES)), np.cumsum(deaths, axis=0)]))
    mass = (numbers[:-1] - numbers[1:]) / deaths / STEPS * middle**lake.b
    return Life(numbers, lengths, float((kept * mass).sum()), float(mass.sum()))


def change_in_yield(lake: Lake, minimum: float) -> float:
    """In the long run, with linf on Lorenzen's straight line in the biomass."""
    today, ruled = live(lake), replace(lake, minimum=minimum)
    low, high = 0.5, 1.5
    for _ in range(20 if lake.crowding > 0 else 0):
        share = (low + high) / 2
        allowed = 1 - lake.crowding * (live(ruled, share).biomass / today.biomass - 1)
        low, high = (share, high) if allowed > share else (low, share)
    return live(ruled, (low + high) / 2).harvest / today.harvest - 1


def survey(lake: Lake, day: int, condition: Condition, dice: np.random.Generator) -> list[Row]:
    life = live(lake)
    steps = np.arange(OLDEST - 1) * STEPS + round(day / 365 * STEPS)
    lengths = life.lengths[steps]
    half = lake.linf * dice.uniform(0.25, 0.5)
    gear = 1 / (1 + np.exp((half - lengths) / (half * dice.uniform(0.08, 0.2))))
    if condition.has_dome:
        gear *= np.exp(-(np.maximum(lengths / lake.linf - 0.55, 0) / 0.3)**2 / 2)
    catch = (life.numbers[steps] * gear * dice.lognormal(0, 0.5, (len(steps), 1))).ravel()
    aged: dict[int, int] = {}
    fish: list[Row] = []
    for cell in dice.choice(len(catch), dice.choice([150, 300, 600]), p=catch / catch.sum()):
        length = round(lengths.ravel()[cell] * (1 + lake.cv * dice.uniform(-0.05, 0.05)))
        age = cell // len(SCORES) + 1
        if dice.random() < condition.misread:
            age = max(1, age + dice.choice([-1, 1]))
        group = length // (25 if lake.linf > 400 else 12)
        aged[group] = aged.get(group, 0) + 1
        fish.append({"TL (mm)": length,
                     "Age": age if aged[group] <= condition.aged_in_group else ""})
    return fish


def rule_of(inches: float) -> str:
    return f"min {inches:g} in" if inches > 0 else "no size limit"


def read_csv(path: Path) -> list[dict[str, str]]:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines))


def write_csv(path: Path, rows: list[Row]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def simulate(condition: Condition, count: int, folder: Path) -> Truths:
    """Writes the surveys and the table of lakes. Every condition starts from the same dice."""
    usual = {row["name"]: row for row in read_csv(ROOT / "config/species.csv")}
    fish: list[Row] = []
    table: list[Row] = []
    truths: Truths = {}
    for number in range(count):
        dice = np.random.default_rng(number)
        species = list(FISHERIES)[number % len(FISHERIES)]
        own, (caught_from, minimums) = usual[species], FISHERIES[species]
        now, *tried = dice.permutation(minimums)[:3]
        south, pace = 1.8 if condition.is_southern else 1, dice.lognormal(0, 0.2)
        lake = Lake(float(own["linf"]) * dice.lognormal(0, 0.12) / pace**0.3,
                    float(own["k"]) * pace * south, float(own["t0"]) + dice.normal(0, 0.25),
                    dice.uniform(0.06, 0.12), float(own["b"]),
                    5.4 / float(own["longevity"]) * dice.lognormal(0, 0.31) * south,
                    dice.uniform(0.1, 0.9), caught_from * INCH, now * INCH,
                    condition.most_crowding * dice.random()**2, condition.is_seasonal)
        name, date = f"lake {number + 1}", list(DATES)[number // 4 % 2]
        total = lake.natural + lake.catch_rate
        tagged = lake.catch_rate / total * (1 - math.exp(-total)) + dice.normal(0, 0.05)
        table.append({"Lake": name, "species": species, "date": date, "rule": rule_of(now),
                      "caught from (in)": caught_from, "try": "|".join(map(rule_of, tried)),
                      "exploitation": round(max(0, tagged), 2) if number % 3 else ""})
        fish += [{"Lake": name, **row} for row in survey(lake, DATES[date], condition, dice)]
        truths |= {(name, rule_of(each)): change_in_yield(lake, each * INCH) for each in tried}
    write_csv(folder / "surveys.csv", fish)
    write_csv(folder / "lakes.csv", table)
    return truths


def copy_shared(folder: Path) -> Truths:
    shared = Path(os.environ["SHOAL_SHARED"]) / "lakes"
    (folder / "surveys.csv").write_bytes((shared / "surveys.csv").read_bytes())
    table: list[Row] = []
    truths: Truths = {}
    for row in read_csv(shared / "lakes.csv"):
        changes = {rule_of(float(row[f"{rule}_minimum_in"])): float(row[f"{rule}_yield_change"])
                   for rule in "ab"}
        truths |= {(row["lake"], rule): change for rule, change in changes.items()}
        known = ("lake", "species", "date", "caught_from_in", "minimum_in", "exploitation")
        table.append({**{key: row[key] for key in known}, "try": "|".join(changes)})
    write_csv(folder / "lakes.csv", table)
    return truths


def score(condition: Condition, folder: Path, truths: Truths) -> str:
    """A row of the table. Misses and widths are of ln(1 + the change in yield)."""
    subprocess.run([ROOT / "build/shoal", "advise", "surveys.csv", "--by", "Lake", "--lakes",
                    "lakes.csv", "--out", "advice", "--quiet", *condition.flags],
                   cwd=folder, check=True)
    rows = [row for row in read_csv(folder / "advice/advice.csv") if row["measure"] == "yield_kg"]
    truth = np.log1p([truths[row["Lake"], row["regulation"]] for row in rows])
    change, low, high = (np.log1p([max(float(row[column]), 1e-9 - 1) for row in rows])
                         for column in ("change", "change_low", "change_high"))
    chance = np.array([float(row["chance_of_gain"]) for row in rows])
    is_sure = np.abs(chance - 0.5) >= 0.4 - 1e-9
    wrong = (is_sure & ((chance > 0.5) != (truth > 0))).sum()
    return (f"| {condition.words} | {np.median(np.abs(change - truth)):.2f} "
            f"| {np.mean((low <= truth) & (truth <= high)):.0%} | {np.median(high - low):.2f} "
            f"| {is_sure.sum()} of {len(rows)} | {wrong} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lakes", type=int, default=40, help="how many to simulate")
    parser.add_argument("conditions", nargs="*", default=list(CONDITIONS))
    arguments = parser.parse_args()
    print("| Lakes | Median miss | 90% intervals hold | Median width | Sure of the sign | Wrong |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in arguments.conditions:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            if name == "shared":
                condition, truths = Condition("Another simulator's lakes"), copy_shared(folder)
            else:
                condition = CONDITIONS[name]
                truths = simulate(condition, arguments.lakes, folder)
            print(score(condition, folder, truths), flush=True)


if __name__ == "__main__":
    main()
