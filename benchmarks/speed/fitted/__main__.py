"""Times cutbench and fitted NGSolve in turn on DFG 2D-1, each on one thread."""

import sys
import time
from functools import partial

import ngsolve as ng
from race.contest import in_turn, references
from race.timing import Timing, solve

from .cylinder import drag_and_lift

ACCURACY, GOAL, REPEATS = 1e-7, 3, 7
SIZES = [0.14, 0.12, 0.1, 0.085, 0.07]
FITTED_ORDER, FITTED_FAR, FITTED_NEAR = 8, 0.15, 0.03


def time_fitted() -> Timing:
    start = time.perf_counter()
    loads = drag_and_lift(FITTED_ORDER, FITTED_FAR, FITTED_NEAR)
    return Timing(time.perf_counter() - start, 0, loads)


def time_ours(size: float) -> Timing:
    return Timing.of(solve("dfg2d-1", {"constants.size": size}, 1)[0])


def error_of(timing: Timing) -> float:
    return max(
        abs(float(timing.quantities[name]) - references()[f"dfg2d-1/{name}"])
        for name in ("drag", "lift")
    )


def main() -> int:
    ng.SetNumThreads(1)
    fitted, *ours = in_turn([time_fitted, *(partial(time_ours, size) for size in SIZES)], REPEATS)
    print(f"fitted NGSolve: {fitted.seconds:.3f} s, error {error_of(fitted):.1e}")
    ratio = 0.0  # of the coarsest run from which on all are accurate enough
    for size, timing in zip(SIZES, ours, strict=True):
        print(f"cutbench, size {size}: {timing.seconds:.3f} s, error {error_of(timing):.1e}")
        ratio = 0.0 if error_of(timing) > ACCURACY else ratio or fitted.seconds / timing.seconds
    print(f"To {ACCURACY:g}, cutbench is {ratio:.1f} times as fast; the goal is {GOAL}.")
    return int(ratio < GOAL or error_of(fitted) > ACCURACY)


sys.exit(main())
