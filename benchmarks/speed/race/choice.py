"""Finding the peer's fastest options for a work, on a short trial."""

import importlib.metadata
import json
from dataclasses import asdict, replace
from pathlib import Path

from .timing import CORES, Options, Run
from .works import Work


def solvers_for(work: Work) -> list[str]:
    """sparsecholesky is LDL^T without pivoting."""
    solvers = ["sparsecholesky"] if work.is_symmetric else ["umfpack"]
    if any(importlib.metadata.distributions(name="mkl")):
        solvers += ["pardiso:minimum_degree", "pardiso:metis"]
    return solvers + (["umfpack"] if work.is_symmetric else [])


class Chooser:
    """Keeps the trials' times in a file, so that a second command need not repeat them."""

    def __init__(self, work: Work, directory: Path) -> None:
        self.work, self.run = work, Run(work, work.same | work.trial)
        self.path = directory / f"trials-{work.name}.json"
        self.times: dict[str, float] = (
            json.loads(self.path.read_text()) if self.path.exists() else {}
        )

    def seconds(self, options: Options) -> float:
        key = " ".join(f"{name}={value}" for name, value in asdict(options).items())
        if key not in self.times:
            self.times[key] = self.run.time_peer(options).seconds
            self.path.write_text(json.dumps(self.times, indent=1))
            print(f"{self.work.name}: the peer's trial takes {self.times[key]:.2f} s with {key}")
        return self.times[key]

    def on_one_thread(self) -> list[Options]:
        """With each solver, the fastest first."""
        ranked = sorted((Options(solver) for solver in solvers_for(self.work)), key=self.seconds)
        best = ranked[0]
        if self.work.has_inner_unknowns:
            best = min(best, replace(best, condense=True), key=self.seconds)
        best = min(best, replace(best, machine_code=True), key=self.seconds)
        return [replace(best, solver=options.solver) for options in ranked]

    def best(self) -> Options:
        ranked = self.on_one_thread()
        threaded = [replace(options, threads=CORES) for options in ranked[:2]]
        return min(ranked[0], *threaded, key=self.seconds)
