"""network-forces at the angle 0: the stress integral on a triangle that is two cells wide.

The method is the thesis's: one level set a side, BDF2, and the wrl extension over the whole strip.
A step takes one Newton step from the extrapolated flow.
"""

import math
from collections.abc import Iterator
from typing import Any

import ngsolve as ng
import xfem
from xfem.mlset import DomainTypeArray

from .fluid import COMPRESSIBILITY, assign
from .job import Job

AMPLITUDE, RATE = 0.15, 2 * math.pi / 3


class Triangle:
    """The cells round it, as it moves along x."""

    def __init__(self, mesh: Any, side: float) -> None:
        self.mesh, self.centre, self.inradius = mesh, ng.Parameter(0), side / (2 * math.sqrt(3))
        self.arm = ng.CF((ng.x - self.centre, ng.y - 0.25))
        self.outward = [
            ng.CF((math.cos(a), math.sin(a))) for a in map(math.radians, (30, 150, 270))
        ]
        self.sides = tuple(ng.GridFunction(ng.H1(mesh, order=1)) for _ in self.outward)
        self.solid = DomainTypeArray((xfem.NEG,) * 3)
        self.fluid, self.surface = ~self.solid, self.solid.Boundary()
        self.active, self.cut, self.whole, self.carrying = (ng.BitArray(mesh.ne) for _ in range(4))
        self.ghost, self.zone = (ng.BitArray(mesh.nfacet) for _ in range(2))

    def cells(self, growth: float) -> tuple[Any, Any]:
        """Those that meet the fluid, and those that meet the solid, with the solid grown."""
        for side, outward in zip(self.sides, self.outward, strict=True):
            xfem.InterpolateToP1(self.arm * outward - self.inradius - growth, side)
        cuts = xfem.MultiLevelsetCutInfo(self.mesh, self.sides)
        return (
            ng.BitArray(cuts.GetElementsWithContribution(self.fluid)),
            ng.BitArray(cuts.GetElementsWithContribution(self.solid)),
        )

    def place(self, centre: float, strip: float) -> None:
        self.centre.Set(centre)
        assign(self.carrying, self.cells(-min(strip, 0.999 * self.inradius))[0])
        band = self.cells(strip)[1] & self.carrying
        active, solid = self.cells(0)
        assign(self.active, active)
        assign(self.cut, active & solid)
        assign(self.whole, active & ~solid)
        neighbours = xfem.GetFacetsWithNeighborTypes
        assign(self.ghost, neighbours(self.mesh, a=self.active, b=self.cut))
        assign(self.zone, neighbours(self.mesh, a=self.carrying, b=band))

    def faces(self, order: int) -> Iterator[tuple[Any, Any]]:
        """Each side's measure, and its normal out of the fluid."""
        for face, normal in self.solid.GetOuterNormals(self.sides).items():
            yield xfem.dCut(self.sides, face, definedonelements=self.cut, order=order), -normal


def stress_loads(job: Job) -> Iterator[tuple[float, float, float, float]]:
    """The time, the force along x and y, and the torque, at each step."""
    settings, mesh = job.settings, job.mesh()
    step, order = settings["time.step"], int(settings["method.order"])
    density, mu, gamma = (settings[k] for k in ("fluid.density", "fluid.viscosity", "method.gamma"))
    velocities = ng.VectorH1(mesh, order=order, dirichlet="left|right|bottom|top")
    pressures = ng.H1(mesh, order=order - 1)
    space = ng.FESpace([velocities, pressures], dgjumps=True)
    (u, p), (v, q) = space.TnT()
    solution = ng.GridFunction(space)
    last, before, past, guess = (ng.GridFunction(velocities) for _ in range(4))
    rate, speed, layers = ng.Parameter(0), ng.Parameter(0), ng.Parameter(1)
    triangle, h = Triangle(mesh, settings["constants.side"]), ng.specialcf.mesh_size
    triangle.place(0.25 - AMPLITUDE, 0)

    def over_fluid(integrand: Any) -> Any:
        cut = xfem.dCut(triangle.sides, triangle.fluid, definedonelements=triangle.cut)
        return integrand.Compile() * ng.dx(definedonelements=triangle.whole) + integrand * cut

    inertia = rate * u + ng.Grad(u) * guess + ng.Grad(guess) * u
    terms = over_fluid(
        density * inertia * v
        + mu * ng.InnerProduct(ng.Grad(u), ng.Grad(v))
        - p * ng.div(v)
        - q * ng.div(u)
        - COMPRESSIBILITY / mu * p * q
    )
    data = over_fluid(density * (ng.Grad(guess) * guess - past) * v)
    faces = list(triangle.faces(2 * order))
    for on_face, n in faces:
        tested = mu * (settings["method.sigma"] / h * v - ng.Grad(v) * n) + q * n
        terms += (tested * u + (p * n - mu * ng.Grad(u) * n) * v) * on_face
        data += tested[0] * speed * on_face
    weight = layers * (gamma * mu + settings["method.gamma_extension"] * density**2 / mu) / (h * h)
    terms += (
        weight
        * (u - u.Other())
        * (v - v.Other())
        * xfem.dFacetPatch(definedonelements=triangle.zone)
    )
    terms += (
        -gamma
        / mu
        * (p - p.Other())
        * (q - q.Other())
        * xfem.dFacetPatch(definedonelements=triangle.ghost)
    )
    form = xfem.RestrictedBilinearForm(
        space,
        element_restriction=triangle.carrying,
        facet_restriction=triangle.zone,
        check_unused=False,
    )
    form += terms
    load = ng.LinearForm(space)
    load += data
    velocity, pressure = solution.components
    stress = mu * (ng.Grad(velocity) + ng.Grad(velocity).trans) - pressure * ng.Id(2)
    motions = (ng.CF((1, 0)), ng.CF((0, 1)), ng.CF((-triangle.arm[1], triangle.arm[0])))

    for index in range(1, int(settings["time.steps"]) + 1):
        time = index * step
        before.vec.data, last.vec.data = last.vec, velocity.vec
        weights, guesses = ((1.5, -2, 0.5), (2, -1)) if index > 1 else ((1, -1, 0), (1, 0))
        rate.Set(weights[0] / step)
        past.vec.data = weights[1] / step * last.vec + weights[2] / step * before.vec
        guess.vec.data = guesses[0] * last.vec + guesses[1] * before.vec
        speed.Set(AMPLITUDE * RATE * math.sin(RATE * time))
        strip = 2 * step * (abs(speed.Get()) + 2 * step * AMPLITUDE * RATE**2)
        layers.Set(max(1, math.ceil(strip / (settings["constants.side"] / 2))))
        triangle.place(0.25 - AMPLITUDE * math.cos(RATE * time), strip)
        free = space.FreeDofs() & xfem.CompoundBitArray(
            [
                xfem.GetDofsOfElements(velocities, triangle.carrying),
                xfem.GetDofsOfElements(pressures, triangle.active),
            ]
        )
        form.Assemble(reallocate=True)
        solution.vec.data = form.mat.Inverse(free, inverse=job.solver) * load.Assemble().vec
        x, y, torque = (
            sum(xfem.Integrate(-(stress * n) * motion * on_face, mesh) for on_face, n in faces)
            for motion in motions
        )
        yield time, x, y, torque
