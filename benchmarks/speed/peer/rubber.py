"""cases/rubber22.yaml

The thesis iterates between fluid and ball, and cuts the mesh each time. Here a step has one cut,
one factorisation and one Newton step from the extrapolated flow, with the ball's speed eliminated.
"""

import math

import ngsolve as ng
import numpy as np

from .factors import Factors
from .fluid import Fluid
from .job import Job, Results
from .stepping import History

BALL_DENSITY, GRAVITY = 1361, -9.807


def read_events(rows: list[tuple[float, ...]], radius: float, release: float) -> Results:
    times, heights, speeds, forces = np.array(rows).T
    results = {"speed": speeds[-1]}
    if heights[-1] < 3 * radius:
        start, there = np.interp([-release, -3 * radius], -heights, times)
        results["t_star"] = there - start
        results["v_star"] = np.interp(there, times, speeds)
        results["f_star"] = np.interp(there, times, forces)
    return results


def solve(job: Job) -> Results:
    settings = job.settings
    radius, release = settings["constants.radius"], settings["constants.release"]
    step, density = settings["time.step"], settings["fluid.density"]
    centre, layers, upwards = ng.Parameter(release + radius), ng.Parameter(1), ng.CF((0, 1))
    fluid = Fluid(
        job,
        radius - ng.sqrt(ng.x * ng.x + (ng.y - centre) ** 2),
        axisymmetric=True,
        dirichletx="left|right|bottom",
        dirichlety="right|bottom|top",
    )
    history, u, v = History(fluid, step), fluid.u, fluid.v
    guess = history.guess
    inertia = history.rate * u + ng.Grad(u) * guess + ng.Grad(guess) * u
    form = fluid.form(
        fluid.over_fluid(fluid.bulk() + density * inertia * v)
        + fluid.boundary_terms(fluid.extension_weight(layers))
    )
    load = fluid.functional(fluid.over_fluid(density * (ng.Grad(guess) * guess - history.past) * v))
    pushing = fluid.functional(fluid.over_surface(fluid.nitsche_data(upwards)))
    force = fluid.load(upwards)
    state, response = fluid.solution.vec, fluid.solution.vec.CreateVector()
    volume = 4 / 3 * np.pi * radius**3
    mass, weight = BALL_DENSITY * volume, (BALL_DENSITY - density) * volume * GRAVITY

    job.start()
    fluid.place()
    height, speed, earlier = centre.Get(), 0.0, 0.0
    rows: list[tuple[float, ...]] = [(0, height, 0, 0)]
    while len(rows) <= settings["time.steps"] and height >= 2.9 * radius:
        history.record()
        foreseen = np.dot(history.extrapolation(), (speed, earlier))
        centre.Set(height + step * (speed + foreseen) / 2)
        strip = 2 * settings["method.strip_factor"] * step * (abs(foreseen) - step * GRAVITY / 5)
        layers.Set(max(1, math.ceil(strip / settings["constants.size"] - 0.05)))
        fluid.place(strip)
        history.combine()
        form.Assemble(reallocate=True)
        factors = Factors(job, form, fluid.unknowns())
        factors.solve(load.Assemble().vec, state)
        factors.solve(pushing.Assemble().vec, response)
        force.Assemble()
        held, yielding = (ng.InnerProduct(force.vec, x) for x in (state, response))
        rate, *old = history.derivative()
        coming = (held + weight - mass * np.dot(old, (speed, earlier))) / (mass * rate - yielding)
        state.data += coming * response
        height, speed, earlier = height + step * (speed + coming) / 2, coming, speed
        rows.append((len(rows) * step, height, speed, held + coming * yielding))
    return read_events(rows, radius, release)
