"""The first row of Table 3.7, on meshes from the thesis's own mesher."""

import math
import tempfile
from typing import Any

import ngsolve as ng
from netgen.geom2d import SplineGeometry
from peer.cylinder import solve_unsteady
from peer.job import Job

from .runs import run

# The reference value and the printed one.
ROW = {
    "drag_max": (2.95089, 2.9552047),
    "lift_max": (0.4656, 0.4788927),
    "torque_max": (0.009688, 0.0111239),
    "pressure_difference_end": (-0.11187, -0.1116168),
    "omega_star_max": (0.003347, 0.0020097),
}
STEPS = 11200  # the printed 9600 are at the limit of stability


class NetgenJob(Job):
    def mesh(self) -> Any:
        """With an eighth of the size for x <= 0.7."""
        geometry, size = SplineGeometry(), self.settings["mesh.h"]
        corners = [(0, 0), (0.7, 0), (2.2, 0), (2.2, 0.41), (0.7, 0.41), (0, 0.41)]
        points = [geometry.AppendPoint(*corner) for corner in corners]
        sides = [("bottom", 1), ("bottom", 2), ("right", 2), ("top", 2), ("top", 1), ("left", 1)]
        for i, (name, zone) in enumerate(sides):
            line = ["line", points[i], points[(i + 1) % len(points)]]
            geometry.Append(line, bc=name, leftdomain=zone, rightdomain=0)
        geometry.Append(["line", points[1], points[4]], bc="inner", leftdomain=1, rightdomain=2)
        geometry.SetDomainMaxH(1, size / 8)
        return ng.Mesh(geometry.GenerateMesh(maxh=size))


def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        short = ["sweep=null", "time.step=0.01", "time.end=0.1"]
        [(job, _)] = run("rot2d-3/table-3.7", short, directory, tier="nightly")
    for size in (0.078, 0.08, 0.082):
        settings = job.settings | {"mesh.h": size, "time.step": 8 / STEPS, "time.steps": STEPS}
        results = solve_unsteady(NetgenJob(job.case, "", settings, job.solver, 1, False, False))
        ratios = [abs((results[n] - true) / (printed - true)) for n, (true, printed) in ROW.items()]
        print(
            f"  h_max = {size}: {', '.join(f'{results[name]:.5g}' for name in ROW)};"
            f" mean ratio to the printed errors {math.prod(ratios) ** (1 / len(ratios)):.2f}",
            flush=True,
        )
