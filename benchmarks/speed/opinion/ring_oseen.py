"""The errors of Galerkin's method on the ring's Oseen flow, at the peak of its pulse and steady."""

import math
import tempfile

from peer.manufactured import NORMS
from peer.ring import solve

from .runs import run

SETTINGS = [
    "time=null",
    "method.start_steps=null",
    "constants.pulse=1",
    "fluid.reaction=2",
    "sweep=null",
]


def main() -> None:
    for order in (3, 4, 5):
        sweep = [f"method.order={order}", "sweep.mesh.h=[0.28, 0.2, 0.14, 0.1]"]
        with tempfile.TemporaryDirectory() as directory:
            runs = run("ring-oseen", SETTINGS + sweep, directory)
            rows = sorted((job.settings["mesh.h"], solve(job), ours) for job, ours in runs)
        apart = max(abs(ours[n] / peer[n] - 1) for _, peer, ours in rows for n in NORMS)
        (fine, at_fine, _), (coarse, at_coarse, _) = rows[0], rows[-1]
        rates = (math.log(at_coarse[n] / at_fine[n], coarse / fine) for n in NORMS)
        print(
            f"  k = {order}: from h = {coarse} to {fine} ngsxfem has the rates"
            f" {', '.join(f'{rate:.2f}' for rate in rates)};"
            f" our errors are within {apart:.2%} of its own"
        )
