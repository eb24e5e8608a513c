"""cases/rot2d-1.yaml and cases/rot2d-3.yaml

The thesis finds the steady spin by an outer iteration. Here it is eliminated within each solve.
"""

from typing import Any

import ngsolve as ng
import numpy as np

from .factors import Factors
from .fluid import Fluid
from .job import Job, Results

DIAMETER, BODY_DENSITY = 0.1, 10


class Channel:
    def __init__(self, job: Job) -> None:
        arm = ng.CF((ng.x - 0.2, ng.y - 0.2))
        self.fluid = fluid = Fluid(job, DIAMETER / 2 - ng.Norm(arm), dirichlet="left|bottom|top")
        turning = ng.CF((-arm[1], arm[0]))
        self.pushing = fluid.functional(fluid.over_surface(fluid.nitsche_data(turning)))
        self.loads = [fluid.load(motion) for motion in (ng.CF((1, 0)), ng.CF((0, 1)), turning)]
        self.stokes = fluid.over_fluid(fluid.bulk()) + fluid.boundary_terms()
        self.inflow = ng.GridFunction(fluid.space)
        velocity = fluid.solution.components[0]
        self.whole_convection = ng.BilinearForm(fluid.space, nonassemble=True)
        convection = job.compiled(ng.Grad(fluid.u) * fluid.u * fluid.v, is_hot=True)
        self.whole_convection += convection * ng.dx(
            definedonelements=fluid.straight, bonus_intorder=fluid.order - 1
        )
        convection = job.compiled(ng.Grad(velocity) * velocity * fluid.v)
        self.cut_convection = fluid.functional(
            convection * fluid.on_bent + convection * fluid.on_cut
        )

    def prepare(self) -> None:
        self.fluid.place()
        for functional in (self.pushing, *self.loads):
            functional.Assemble()
        profile = ng.CF((4 * ng.y * (0.41 - ng.y) / 0.41**2, 0))
        self.inflow.components[0].Set(profile, definedon=self.fluid.mesh.Boundaries("left"))

    def convect(self, result: Any) -> None:
        """Of the solution."""
        self.whole_convection.Apply(self.fluid.solution.vec, result)
        result.data += self.cut_convection.Assemble().vec

    def load(self, index: int, state: Any) -> float:
        return float(ng.InnerProduct(self.loads[index].vec, state))

    def respond(self, factors: Factors, response: Any) -> None:
        """To a unit spin."""
        factors.solve(self.pushing.vec.CreateVector(copy=True), response)

    def pressure_difference(self) -> float:
        pressure = self.fluid.solution.components[1]
        with self.fluid.mapping:
            front, back = (pressure(self.fluid.mesh(x, 0.2)) for x in (0.15, 0.25))
        return float(front - back)


def solve_steady(job: Job) -> Results:
    """Newton's method from Stokes flow. Factors are kept while they gain a factor 4 a step."""
    channel = Channel(job)
    fluid, state = channel.fluid, channel.fluid.solution.vec
    velocity = fluid.solution.components[0]
    derivative = fluid.over_fluid(
        (ng.Grad(fluid.u) * velocity + ng.Grad(velocity) * fluid.u) * fluid.v
    )
    residual, update, response = (state.CreateVector() for _ in range(3))

    job.start()
    channel.prepare()
    free = fluid.unknowns(job.condense)
    stokes = fluid.form(channel.stokes).Assemble()
    jacobian = fluid.form(channel.stokes + derivative if job.condense else derivative, job.condense)

    def linearise() -> None:
        jacobian.Assemble()
        if not job.condense:
            jacobian.mat.AsVector().data += stokes.mat.AsVector()

    linearise()
    factors = Factors(job, jacobian, free)
    channel.respond(factors, response)
    state.data = job.settings["constants.peak"] * channel.inflow.vec
    residual[:] = 0
    spin, sizes = 0.0, [np.inf]
    while sizes[-1] > 1e-10:
        if len(sizes) > 60:
            raise RuntimeError("Newton's method diverged")
        if len(sizes) == 2 or (len(sizes) > 3 and sizes[-1] > sizes[-2] / 4):
            linearise()
            factors.renew()
            channel.respond(factors, response)
        residual.data += stokes.mat * state - spin * channel.pushing.vec
        factors.solve(residual, update)
        state.data -= update
        change = -channel.load(2, state) / channel.load(2, response)
        state.data += change * response
        spin += change
        sizes.append(update.Norm() / state.Norm())
        channel.convect(residual)
    mean = job.settings["constants.mean"]
    return {
        "drag": 2 * channel.load(0, state) / (mean**2 * DIAMETER),
        "lift": 2 * channel.load(1, state) / (mean**2 * DIAMETER),
        "pressure_difference": channel.pressure_difference(),
        "omega_star": spin * DIAMETER / (2 * mean),
    }


def solve_unsteady(job: Job) -> Results:
    """SBDF2 with one factorisation. The flow is at rest before time 0."""
    channel = Channel(job)
    fluid, state, step = channel.fluid, channel.fluid.solution.vec, job.settings["time.step"]
    masses = fluid.over_fluid(fluid.u * fluid.v)
    terms = channel.stokes + fluid.over_fluid(1.5 / step * fluid.u * fluid.v)
    last, before, right, work, response, driven = (state.CreateVector() for _ in range(6))
    inertia = BODY_DENSITY * np.pi * (DIAMETER / 2) ** 4 / 2 / step

    job.start()
    channel.prepare()
    free = fluid.unknowns()
    mass = fluid.form(masses).Assemble().mat.DeleteZeroElements(0)
    form = fluid.form(terms).Assemble()
    factors = Factors(job, form, free, symmetric=True)
    channel.respond(factors, response)
    right.data = form.mat * channel.inflow.vec
    factors.solve(right, work)
    driven.data = channel.inflow.vec - work
    last[:], before[:] = 0, 0
    spin, earlier, yielding, rows = 0.0, 0.0, channel.load(2, response), []
    for index in range(1, int(job.settings["time.steps"]) + 1):
        state.data = 2 * last - before
        channel.convect(right)
        work.data = 0.5 / step * before - 2 / step * last
        right.data += mass * work
        factors.solve(right, work)
        state.data = 1.5 * np.sin(np.pi * index * step / 8) * driven - work
        pull = channel.load(2, state) + inertia * (2 * spin - 0.5 * earlier)
        spin, earlier = pull / (1.5 * inertia - yielding), spin
        state.data += spin * response
        last, before = before, last
        last.data = state
        rows.append([*(channel.load(i, state) for i in range(3)), spin])
    peaks = np.max(rows, axis=0) * [2 / DIAMETER, 2 / DIAMETER, 4 / DIAMETER**2, DIAMETER / 2]
    results = dict(
        zip(("drag_max", "lift_max", "torque_max", "omega_star_max"), peaks, strict=True)
    )
    return results | {"pressure_difference_end": channel.pressure_difference()}
