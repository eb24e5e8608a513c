"""cases/ring-stokes.yaml; or the Oseen flow that is advected by itself, with a reaction term."""

import ngsolve as ng
import numpy as np

from .factors import Factors
from .fluid import Fluid
from .job import Job, Results
from .manufactured import NORMS, Swirl


def solve(job: Job) -> Results:
    radius, core, rim = ng.sqrt(ng.x * ng.x + ng.y * ng.y), np.sqrt(0.5), np.sqrt(2.5)
    fluid = Fluid(job, ng.IfPos(radius - (core + rim) / 2, radius - rim, core - radius))
    exact = Swirl(fluid, 0, 0)
    terms = fluid.over_fluid(fluid.bulk()) + fluid.boundary_terms()
    force, is_oseen = exact.force, job.settings["fluid.model"] == "oseen"
    if is_oseen:
        reaction, u = job.settings["fluid.reaction"], fluid.u
        terms += fluid.over_fluid((reaction * u + ng.Grad(u) * exact.velocity) * fluid.v)
        force += reaction * exact.velocity + exact.gradient * exact.velocity
    load = fluid.functional(fluid.over_fluid(force * fluid.v))

    job.start()
    fluid.place()
    free = fluid.unknowns(job.condense)
    form = fluid.form(terms, job.condense).Assemble()
    Factors(job, form, free, symmetric=not is_oseen).solve(load.Assemble().vec, fluid.solution.vec)
    return dict(zip(NORMS, np.sqrt(exact.squared_errors()), strict=True))
