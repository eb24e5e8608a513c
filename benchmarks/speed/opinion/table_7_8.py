"""Repeats the stress integral's row in Table 7.8 of von Wahl (2021), up to the top speed."""

import csv
import tempfile

import numpy as np
from peer.triangle import stress_loads

from .runs import ROOT, run

LOADS = ("drag", "lift", "torque")
START, END = 0.02, 0.75


def resolved_loads() -> np.ndarray:
    """Rows of the time and the three coefficients, at the angle 0."""
    with (ROOT / "reference_data/network/test.csv").open() as file:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        return np.array(
            [[row[k] for k in ("t", *LOADS)] for row in rows if row["attack"] == "0"], float
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        ((job, ours),) = run(
            "network-forces/table-7.8", [f"time.end={END}", "constants.furthest=0.25"], directory
        )
        rows = np.array([row for row in stress_loads(job) if row[0] >= START])
    force, side = job.settings["constants.force_unit"], job.settings["constants.side"]
    resolved = resolved_loads()
    for column, (load, unit) in enumerate(
        zip(LOADS, (force, force, force * side / 2), strict=True), 1
    ):
        errors = rows[:, column] / unit - np.interp(rows[:, 0], resolved[:, 0], resolved[:, column])
        rms, largest = np.sqrt(np.mean(errors**2)), np.abs(errors).max()
        print(
            f"  {load}, RMS and largest error: ngsxfem {rms:.3g}, {largest:.3g};"
            f" cutbench {ours[f'stress_{load}_rms']:.3g}, {ours[f'stress_{load}_max']:.3g}"
        )
