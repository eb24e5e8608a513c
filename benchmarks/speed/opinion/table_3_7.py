"""How the stress integral's error scatters over meshes like the coarsest of Table 3.7.

The flow is steady, at two thirds of that table's top speed.
"""

import tempfile
from typing import Any

import ngsolve as ng
from netgen.geom2d import SplineGeometry
from peer.cylinder import solve_steady
from peer.job import Job

from .runs import run

SIZES = [0.074, 0.077, 0.08, 0.083, 0.086, 0.089]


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
        [(_, converged)] = run("rot2d-1", ["constants.peak=1"], f"{directory}/converged")
        sweep = ["constants.peak=1", f"sweep.constants.h_max={SIZES}"]
        runs = run("rot2d-1/table-3.3", sweep, directory)
        for job, ours in sorted(runs, key=lambda pair: pair[0].settings["mesh.h"]):
            own = NetgenJob(job.case, "", job.settings, job.solver, 1, False, False)
            errors = [
                results["omega_star"] - converged["omega_star"]
                for results in (ours, solve_steady(job), solve_steady(own))
            ]
            print(
                f"  h_max = {job.settings['mesh.h']}: the spin is off by {errors[0]:.4f};"
                f" ngsxfem's by {errors[1]:.4f} on our mesh, and by {errors[2]:.4f} on Netgen's"
            )
