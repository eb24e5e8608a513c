"""What the peer is asked to do."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import netgen.meshing
import ngsolve as ng
import numpy as np

Results = dict[str, float]


@dataclass
class Job:
    case: str
    mesh_file: str
    settings: dict[str, Any]  # of cutbench's record for the same run
    solver: str
    threads: int
    condense: bool
    machine_code: bool
    started: float = 0

    def start(self) -> None:
        """Reading the mesh, making the spaces and compiling are not timed."""
        self.started = time.perf_counter()

    def seconds(self) -> float:
        return time.perf_counter() - self.started

    def compiled(self, expression: Any, is_hot: bool = False) -> Any:
        """Machine code takes the C++ compiler half a minute, so only the cells' terms get it."""
        return expression.Compile(realcompile=is_hot and self.machine_code, wait=True)

    def mesh(self) -> Any:
        """From the Gmsh file that cutbench writes: lines first, tagged by their side from 1."""
        text = Path(self.mesh_file).read_text()

        def section(name: str) -> list[list[str]]:
            lines = text.split(f"${name}\n")[1].split(f"$End{name}")[0].splitlines()
            return [line.split() for line in lines[1:]]

        points = np.array(section("Nodes"), dtype=float)[:, 1:]
        elements = [[int(word) for word in row] for row in section("Elements")]
        mesh = netgen.meshing.Mesh(dim=2)
        mesh.AddPoints(np.ascontiguousarray(points))
        regions = [(2, 2, 5, "box")]
        regions += [(1, 1, i + 1, n) for i, n in enumerate(["left", "right", "bottom", "top"])]
        for dimension, kind, tag, name in regions:
            rows = [row[5:] for row in elements if row[1] == kind and (kind == 2 or row[3] == tag)]
            index = mesh.AddRegion(name, dim=dimension)
            mesh.AddElements(dimension, index, np.array(rows, dtype=np.int32), base=1)
        return ng.Mesh(mesh)
