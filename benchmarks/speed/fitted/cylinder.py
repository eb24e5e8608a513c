"""DFG 2D-1 by NGSolve, with Taylor-Hood elements on a curved mesh that fits the cylinder."""

from typing import Any

import ngsolve as ng
from netgen.geom2d import SplineGeometry

HEIGHT, VISCOSITY, PEAK = 0.41, 1e-3, 0.3
COEFFICIENT = 2 / ((2 * PEAK / 3) ** 2 * 0.1)


def channel(order: int, far: float, near: float) -> Any:
    geometry = SplineGeometry()
    geometry.AddRectangle((0, 0), (2.2, HEIGHT), bcs=("wall", "outlet", "wall", "inlet"))
    geometry.AddCircle((0.2, 0.2), r=0.05, leftdomain=0, rightdomain=1, bc="cylinder", maxh=near)
    mesh = ng.Mesh(geometry.GenerateMesh(maxh=far, grading=0.25))
    mesh.Curve(order)
    return mesh


def solve_by_newton(equations: Any, jacobian: Any, state: Any) -> None:
    """Inner unknowns are condensed, and factors are kept while they converge quickly."""
    residual, update = state.vec.CreateVector(), state.vec.CreateVector()
    sizes: list[float] = []
    while not sizes or sizes[-1] > 1e-10:
        if len(sizes) < 2 or sizes[-1] > sizes[-2] / 4:
            jacobian.Assemble()
            factors = jacobian.mat.Inverse(state.space.FreeDofs(True), inverse="umfpack")
        equations.Apply(state.vec, residual)
        residual.data += jacobian.harmonic_extension_trans * residual
        update.data = factors * residual
        update.data += jacobian.harmonic_extension * update
        update.data += jacobian.inner_solve * residual
        state.vec.data -= update
        sizes.append(update.Norm() / state.vec.Norm())


def drag_and_lift(order: int, far: float, near: float) -> dict[str, float]:
    mesh = channel(order, far, near)
    velocities = ng.VectorH1(mesh, order=order, dirichlet="wall|inlet|cylinder")
    space = velocities * ng.H1(mesh, order=order - 1)
    (u, p), (v, q) = space.TnT()
    state, test = ng.GridFunction(space), ng.GridFunction(space)
    b = state.components[0]
    b.Set((4 * PEAK * ng.y * (HEIGHT - ng.y) / HEIGHT**2, 0), definedon=mesh.Boundaries("inlet"))
    dx = ng.dx(bonus_intorder=2)
    stokes = VISCOSITY * ng.InnerProduct(ng.Grad(u), ng.Grad(v)) - p * ng.div(v) - q * ng.div(u)
    equations = ng.BilinearForm((stokes + ng.Grad(u) * u * v).Compile() * dx, nonassemble=True)
    linearised = stokes + (ng.Grad(u) * b + ng.Grad(b) * u) * v
    solve_by_newton(equations, ng.BilinearForm(linearised.Compile() * dx, condense=True), state)
    residual = state.vec.CreateVector()
    equations.Apply(state.vec, residual)
    loads = {}
    for name, direction in (("drag", (1, 0)), ("lift", (0, 1))):
        test.components[0].Set(direction, definedon=mesh.Boundaries("cylinder"))
        loads[name] = -COEFFICIENT * ng.InnerProduct(residual, test.vec)
    return loads
