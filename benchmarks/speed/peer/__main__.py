"""Solves one job, given as JSON on the standard input, and prints its results as JSON."""

import json
import resource
import sys
from collections.abc import Callable

import ngsolve as ng

from . import cylinder, disc, ring, rubber
from .job import Job, Results

SOLVERS: dict[str, Callable[[Job], Results]] = {
    "ring-stokes": ring.solve,
    "rot2d-1": cylinder.solve_steady,
    "rot2d-3": cylinder.solve_unsteady,
    "moving-disc": disc.solve,
    "rubber22": rubber.solve,
}


def main() -> None:
    job = Job(**json.load(sys.stdin))
    ng.ngsglobals.msg_level = 0
    ng.SetHeapSize(20_000_000)
    ng.SetNumThreads(job.threads)
    with ng.TaskManager():
        quantities = SOLVERS[job.case](job)
    results = {
        "seconds": job.seconds(),
        "peak_memory_mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        "quantities": quantities,
    }
    print(json.dumps(results))


main()
