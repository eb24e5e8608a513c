"""The drag of a square array of cylinders, on a fitted mesh of a quarter of its cell."""

import math

import ngsolve as ng
from netgen import occ

FRACTIONS = (0.05, 0.2, 0.4, 0.5, 0.6, 0.7, 0.75)
ORDER = 6


def quarter_cell(fraction: float, h: float) -> ng.Mesh:
    square = occ.Rectangle(0.5, 0.5).Face()
    square.edges.name = "mirror"
    square.edges.Min(occ.X).name = "inlet"
    cylinder = occ.Circle((0, 0), math.sqrt(fraction / math.pi)).Face()
    cylinder.edges.name = "cylinder"
    mesh = ng.Mesh(occ.OCCGeometry(square - cylinder, dim=2).GenerateMesh(maxh=h))
    mesh.Curve(ORDER)
    return mesh


def drag(fraction: float, h: float) -> float:
    """By symmetry the flow is along x on all four sides, and the pressure constant at the ends."""
    mesh = quarter_cell(fraction, h)
    velocities = ng.VectorH1(mesh, order=ORDER, dirichletx="cylinder", dirichlety=".*")
    space = velocities * ng.H1(mesh, order=ORDER - 1)
    (u, p), (v, q) = space.TnT()
    stokes = ng.InnerProduct(ng.grad(u), ng.grad(v)) - ng.div(u) * q - ng.div(v) * p
    matrix = ng.BilinearForm(stokes * ng.dx(bonus_intorder=4)).Assemble().mat
    load = ng.LinearForm(0.5 * v[0] * ng.ds("inlet")).Assemble().vec
    state = ng.GridFunction(space)
    state.vec.data = matrix.Inverse(space.FreeDofs(), inverse="umfpack") * load
    inlet = mesh.Boundaries("inlet")
    return 0.5 / float(ng.Integrate(state.components[0][0], mesh, definedon=inlet, order=ORDER))


def main() -> None:
    for fraction in FRACTIONS:
        coarse, fine = drag(fraction, 0.04), drag(fraction, 0.02)
        print(
            f"  solid fraction {fraction}: NGSolve has {coarse:.9g}, and {fine:.9g} at half the h"
        )
