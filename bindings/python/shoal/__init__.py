"""Fish populations that grow as their food allows, under any size limit.

    results = shoal.run("bass", set={"species.bass.fishery.catch_rate": 0.8})
    results["summary"]

Bare numbers are in mm, grams and years, and text may carry a unit: "14 in". A data frame stands
wherever a CSV file can. Bad input raises InputError, and Shoal's warnings are ShoalWarning.
"""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Optional, Union

import pandas as pd

from . import _core
from ._core import InputError
from ._results import Results, RunError, ShoalWarning
from ._shutdown import until_exit
from ._values import plain

__all__ = ["InputError", "Results", "RunError", "Scenario", "ShoalWarning",
           "advise", "examples", "fit", "load", "run"]
__version__ = _core.version()

Settings = Optional[Mapping[str, object]]
Source = Union["Scenario", Results, str, "os.PathLike[str]", Mapping[str, object]]


class Scenario:
    """What `load` returns. It prints what it models, in plain words."""

    def __init__(self, study: _core.Study) -> None:
        self._study = study

    def __repr__(self) -> str:
        return self._study.describe()


def load(scenario: Source, set: Settings = None) -> Scenario:
    """Reads a scenario once, to be run many times.

    `scenario` is the path of a YAML file, an example's name, YAML text, a dict with the same
    keys, or the results of a fit that wrote a whole scenario. `set` gives values to change, by
    their paths; None removes a key.
    """
    if isinstance(scenario, Results):
        scenario = scenario._report.fitted_scenario()
    study = scenario._study if isinstance(scenario, Scenario) else _core.Study(plain(scenario))
    return Scenario(study.changed(plain(set)))


def run(scenario: Source, set: Settings = None, *, threads: int = 0,
        progress: Optional[Callable[[float], object]] = None) -> Results:
    """Runs a scenario, as `load` takes one, and writes no files.

    0 threads is all the cores. `progress` is called now and then with the share that is done.
    Other Python threads go on meanwhile, and Ctrl-C stops the run.
    """
    study = load(scenario, set)._study
    return Results(until_exit(lambda tell: study.run(threads, tell), progress))


def fit(law: str, data: Union[pd.DataFrame, str, "os.PathLike[str]"], *, threads: int = 0,
        progress: Optional[Callable[[float], object]] = None, **options: object) -> Results:
    """Fits as `shoal fit LAW FILE` does. Its flags are the options, such as fishing_rate=0.3.

    The results answer to `coef`, `vcov` and `confint`, and `files` has the fit as YAML. For the
    laws "scenario", "feeding" and "stock" that is a whole scenario, and `run` takes the results.
    """
    rows, flags = plain(data), plain(options)
    return Results(until_exit(lambda tell: _core.fit(law, rows, flags, threads, tell), progress))


def advise(survey: Union[pd.DataFrame, str, "os.PathLike[str]"],
           rules: Union[str, Sequence[str]] = (), *, threads: int = 0,
           progress: Optional[Callable[[float], object]] = None, **options: object) -> Results:
    """Advises as `shoal advise SURVEY` does. `rules` are those to try, such as "min 10 in".

    The other flags are the options, such as species="walleye", now="min 15 in" or date="Oct 5".
    `creel` and `lakes` may be data frames too. The answer is in the tables "advice" and
    "transition".
    """
    options["try"] = [rules] if isinstance(rules, str) else list(rules)
    rows, flags = plain(survey), plain(options)
    return Results(until_exit(lambda tell: _core.advise(rows, flags, threads, tell), progress))


def examples() -> list[str]:
    """The names of the scenarios that come with Shoal."""
    return _core.examples()
