"""Every figure of every table equals the command line's. The argument is the checkout."""

import csv
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import pandas as pd

import shoal

warnings.simplefilter("ignore", shoal.ShoalWarning)
root = Path(sys.argv[1])
figures = 0
for case in csv.DictReader((root / "tests/bindings/cases.csv").read_text().splitlines()):
    value = case["value"] if case["value"].isalpha() else float(case["value"])
    results = shoal.run(root / case["file"], {case["path"]: value})
    with tempfile.TemporaryDirectory() as out:
        subprocess.run(["shoal", "run", root / case["file"], "--quiet", "--out", out,
                        "--set", f"{case['path']}={case['value']}"], check=True)
        assert set(results) == {path.stem for path in Path(out).glob("*.csv")}
        for name, table in results.items():
            written = pd.read_csv(Path(out, name + ".csv"), float_precision="round_trip")
            assert set(written) == set(table)
            numbers = table.select_dtypes("number")
            assert numbers.equals(written[numbers.columns].astype(float)), (case, name)
            figures += numbers.size
assert figures > 0
print(f"Python: {figures} figures equal the command line's, bit for bit.")
