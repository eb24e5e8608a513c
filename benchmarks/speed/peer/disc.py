"""cases/moving-disc.yaml"""

import math

import ngsolve as ng
import numpy as np

from .factors import Factors
from .fluid import Fluid
from .job import Job, Results
from .manufactured import NORMS, Swirl
from .stepping import History


def solve(job: Job) -> Results:
    step, time = job.settings["time.step"], ng.Parameter(0)
    fluid = Fluid(job, ng.sqrt((ng.x - time) ** 2 + ng.y * ng.y) - np.sqrt(0.5))
    exact, history, u, v = Swirl(fluid, time, 1), History(fluid, step), fluid.u, fluid.v
    strip = 2 * step
    layers = max(1, math.ceil(strip / job.settings["mesh.h"] - 0.05))
    form = fluid.form(
        fluid.over_fluid(fluid.bulk() + history.rate * u * v)
        + fluid.boundary_terms(fluid.extension_weight(layers))
    )
    load = fluid.functional(fluid.over_fluid((exact.force - history.past) * v))

    job.start()
    fluid.place(strip)
    with fluid.mapping:
        fluid.solution.components[0].Set(exact.velocity)
    squares = np.zeros(len(NORMS))
    for index in range(1, int(job.settings["time.steps"]) + 1):
        history.record()
        time.Set(index * step)
        fluid.place(strip)
        history.combine()
        form.Assemble(reallocate=True)
        factors = Factors(job, form, fluid.unknowns(), symmetric=True)
        factors.solve(load.Assemble().vec, fluid.solution.vec)
        squares += step * exact.squared_errors()
    return dict(zip(NORMS, np.sqrt(squares), strict=True))
