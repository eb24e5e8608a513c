"""Repeats the row of the stress integral in Table 7.8 of von Wahl (2021), from rest up to the top speed."""

import csv
import json
import subprocess
import tempfile
from pathlib import Path

import ngsolve as ng
import numpy as np
from peer.job import Job
from peer.triangle import stress_loads

ROOT = Path(__file__).resolve().parents[3]
LOADS = ("drag", "lift", "torque")
START, END = 0.02, 0.75


def make_job(directory: Path) -> Job:
    """With the mesh and the settings of network-forces, from one step of it."""
    settings = ("time.end=1/300", "output.mesh=true", "checks=null", "constants.furthest=0.25")
    command = [str(ROOT / "build/cutbench"), "run", "network-forces", "--out", str(directory)]
    subprocess.run(command + [f"--set={s}" for s in settings], check=False, stdout=subprocess.DEVNULL)
    run = next((directory / "network-forces/runs").iterdir())
    record = json.loads((run / "record.json").read_text())
    record["settings"]["time.steps"] = round(END / record["settings"]["time.step"])
    return Job("network-forces", str(run / "mesh.msh"), record["settings"], "umfpack", 1, False, False)


def resolved_loads() -> np.ndarray:
    """Rows of the time and the three coefficients, at the angle 0."""
    with (ROOT / "reference_data/network/test.csv").open() as file:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        return np.array([[row[k] for k in ("t", *LOADS)] for row in rows if row["attack"] == "0"], float)


def main() -> None:
    ng.ngsglobals.msg_level = 0
    with tempfile.TemporaryDirectory() as directory:
        job = make_job(Path(directory))
        rows = np.array([row for row in stress_loads(job) if row[0] >= START])
    force, side = job.settings["constants.force_unit"], job.settings["constants.side"]
    resolved = resolved_loads()
    for column, unit in enumerate((force, force, force * side / 2), start=1):
        errors = rows[:, column] / unit - np.interp(rows[:, 0], resolved[:, 0], resolved[:, column])
        rms, largest = np.sqrt(np.mean(errors**2)), np.abs(errors).max()
        print(f"{LOADS[column - 1]}: RMS error {rms:.3g}, largest {largest:.3g}")


main()
