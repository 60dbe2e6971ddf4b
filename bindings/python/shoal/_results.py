"""What a run or a fit gives."""

import html
import os
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Union

import numpy as np
import pandas as pd

from . import _core


class ShoalWarning(UserWarning):
    """Something that was allowed but was probably not meant, or the failure of a single case."""


class RunError(RuntimeError):
    """Every case of a run failed."""


class SavedReport:
    """What pickled results keep of their report."""

    def __init__(self, report: "_core.Report | SavedReport") -> None:
        self._text = report.text()
        self._html = report.html()
        self._files = report.files()

    def text(self) -> str:
        return self._text

    def html(self) -> str:
        return self._html

    def files(self) -> dict[str, str]:
        return dict(self._files)

    def fitted_scenario(self) -> str:
        raise _core.InputError("these results were pickled; run the YAML text in their `files`")


class Results(Mapping[str, pd.DataFrame]):
    """Tables by name, such as "summary". Each has its units in `attrs["units"]`, always metric.

    It prints its answer, and shows its report in a notebook.
    """

    def __init__(self, report: _core.Report) -> None:
        if report.has_only_failures():
            raise RunError("\n".join(report.failures()))
        for message in report.warnings() + report.failures():
            warnings.warn(message, ShoalWarning, stacklevel=3)
        self._report: Union[_core.Report, SavedReport] = report
        self._tables = report.tables()
        self._names = list(self._tables)
        self._frames: dict[str, pd.DataFrame] = {}

    def __getstate__(self) -> dict[str, object]:
        return {"_report": SavedReport(self._report), "_names": self._names, "_frames": dict(self)}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._names:
            raise KeyError(f"there is no table {name!r}; there are {', '.join(self)}")
        if name not in self._frames:
            self._frames[name] = to_data_frame(self._tables[name])
        return self._frames[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return self._report.text() + (f"\nTables: {', '.join(self)}" if self else "")

    def _repr_html_(self) -> str:
        return ('<iframe sandbox="allow-scripts allow-downloads" title="Shoal report" '
                f'style="width: 100%; height: 720px; border: 0; background: white" '
                f'srcdoc="{html.escape(self.html)}"></iframe>')

    @property
    def files(self) -> dict[str, str]:
        """The YAML files that the command line would write, such as "scenario.yaml"."""
        return self._report.files()

    @property
    def html(self) -> str:
        """The report, as one page that opens offline."""
        return self._report.html()

    def save_report(self, path: Union[str, "os.PathLike[str]"]) -> None:
        Path(path).write_bytes(self.html.encode())

    def coef(self) -> "pd.Series[float]":
        """A fit's values, in mm, grams and years. Under `by`, names are such as "F:linf"."""
        return self._estimates()["value"]

    def confint(self) -> pd.DataFrame:
        """Their 95% intervals, as the columns "low" and "high"."""
        return self._estimates()[["low", "high"]]

    def vcov(self) -> pd.DataFrame:
        """Their covariances; NaN for two values that were not fitted together."""
        estimates = self._estimates()
        # Groups are fitted to different fish, so their estimates are independent.
        prefixes = prefixes_of(estimates).to_numpy()
        matrix = pd.DataFrame(np.where(prefixes[:, None] == prefixes, np.nan, 0.0),
                              estimates.index, estimates.index)
        if "covariance" in self:
            pairs = self["covariance"]
            for one, other, covariance in zip(prefixes_of(pairs) + pairs["parameter"],
                                              prefixes_of(pairs) + pairs["other_parameter"],
                                              pairs["covariance"]):
                if one in matrix and other in matrix:
                    matrix.loc[one, other] = covariance
        return matrix

    def _estimates(self) -> pd.DataFrame:
        """The rows are named, and what was only counted or measured is left out."""
        estimates = self["estimates"].query("basis != 'observed'")
        return estimates.set_index(prefixes_of(estimates) + estimates["parameter"])


def prefixes_of(table: pd.DataFrame) -> "pd.Series[str]":
    """The columns before "parameter" tell groups and cases apart. A group F gives "F:"."""
    prefixes = pd.Series("", table.index)
    for label in table.columns[:table.columns.get_loc("parameter")]:
        prefixes += table[label].astype(str) + ":"
    return prefixes


def to_data_frame(table: _core.Table) -> pd.DataFrame:
    columns = table.columns()
    frame = pd.DataFrame({
        name: np.frombuffer(cells) if isinstance(cells, bytes)
        else np.array([cell or None for cell in cells], dtype=object)
        for name, _, cells in columns
    })
    frame.attrs["units"] = {name: unit for name, unit, _ in columns}
    return frame
