"""Isoparametric Taylor-Hood elements where a level set is negative, and the terms on them."""

from typing import Any

import ngsolve as ng
import numpy as np
import xfem
from xfem.lsetcurv import LevelSetMeshAdaptation

from .job import Job

# A small compressibility fixes the pressure's mean without a dense row, and lets LDL^T go without
# pivoting.
COMPRESSIBILITY = 1e-10


def assign(target: Any, source: Any) -> None:
    """In place, since the forms hold these sets."""
    target.Clear()
    target |= source


class Fluid:
    def __init__(self, job: Job, level_set: Any, axisymmetric: bool = False, **walls: str) -> None:
        self.job, self.level_set, self.axisymmetric = job, job.compiled(level_set), axisymmetric
        self.mesh = mesh = job.mesh()
        self.order = order = int(job.settings["method.order"])
        self.viscosity = job.settings["fluid.viscosity"]
        self.space = ng.FESpace(
            [ng.VectorH1(mesh, order=order, **walls), ng.H1(mesh, order=order - 1)], dgjumps=True
        )
        (self.u, self.p), (self.v, self.q) = self.space.TnT()
        self.solution = ng.GridFunction(self.space)
        self.mapping = LevelSetMeshAdaptation(mesh, order, threshold=0.25, discontinuous_qn=True)
        self.linear = self.mapping.lset_p1
        self.cuts = xfem.CutInfo(mesh)
        self.active, self.whole, self.cut, self.carrying = (ng.BitArray(mesh.ne) for _ in range(4))
        self.straight, self.bent = ng.BitArray(mesh.ne), ng.BitArray(mesh.ne)
        self.ghost, self.zone, self.facets = (ng.BitArray(mesh.nfacet) for _ in range(3))
        self.shifted = ng.GridFunction(self.linear.space)
        self.shifted_cuts = xfem.CutInfo(mesh)

        self.weight = 2 * np.pi * ng.x if axisymmetric else ng.CF(1)
        self.normal = ng.Normalize(ng.grad(self.linear))
        self.h = ng.specialcf.mesh_size
        bent = {"deformation": self.mapping.deform}
        # Cells that are not cut take NGSolve's own vectorised integrators.
        self.on_straight = ng.dx(definedonelements=self.straight, bonus_intorder=int(axisymmetric))
        self.on_bent = ng.dx(definedonelements=self.bent, bonus_intorder=2, **bent)
        cut = {"definedonelements": self.cut, "order": 2 * order + 2, **bent}
        self.on_cut = xfem.dCut(self.linear, xfem.NEG, **cut)
        self.on_surface = xfem.dCut(self.linear, xfem.IF, **cut)
        self.on_ghost = xfem.dFacetPatch(definedonelements=self.ghost, **bent)
        self.on_zone = xfem.dFacetPatch(definedonelements=self.zone, **bent)

    def within(self, shift: float) -> Any:
        self.shifted.vec.FV().NumPy()[:] = self.linear.vec.FV().NumPy() - shift
        self.shifted_cuts.Update(self.shifted)
        return self.shifted_cuts

    def place(self, strip: float = 0) -> None:
        """Cuts the mesh, and finds the cells within `strip` of the surface."""
        self.mapping.CalcDeformation(self.level_set)
        self.cuts.Update(self.linear)
        for cells, kind in (
            (self.active, xfem.HASNEG),
            (self.whole, xfem.NEG),
            (self.cut, xfem.IF),
        ):
            assign(cells, self.cuts.GetElementsOfType(kind))
        assign(self.ghost, xfem.GetFacetsWithNeighborTypes(self.mesh, a=self.active, b=self.cut))
        assign(self.bent, xfem.GetElementsWithNeighborFacets(self.mesh, self.ghost) & self.whole)
        assign(self.straight, self.whole & ~self.bent)
        assign(self.carrying, self.active)
        assign(self.facets, self.ghost)
        if strip > 0:
            assign(self.carrying, self.within(strip).GetElementsOfType(xfem.HASNEG))
            band = self.carrying & self.within(-strip).GetElementsOfType(xfem.HASPOS)
            assign(self.facets, xfem.GetFacetsWithNeighborTypes(self.mesh, a=self.carrying, b=band))
        assign(self.zone, self.facets)

    def unknowns(self, condense: bool = False) -> Any:
        """A cell's inner unknowns can be condensed only if no ghost penalty couples them."""
        velocity, pressure = self.space.components
        free = xfem.CompoundBitArray(
            [
                xfem.GetDofsOfElements(velocity, self.carrying),
                xfem.GetDofsOfElements(pressure, self.active),
            ]
        )
        free &= self.space.FreeDofs()
        if not condense:
            return free
        coupled = xfem.GetDofsOfElements(
            self.space, xfem.GetElementsWithNeighborFacets(self.mesh, self.facets)
        )
        outer = self.space.FreeDofs(True)
        for index in np.flatnonzero(list(coupled & free & ~outer)):
            self.space.SetCouplingType(int(index), ng.COUPLING_TYPE.INTERFACE_DOF)
        return free & (outer | coupled)

    def form(self, terms: Any, condense: bool = False) -> Any:
        form = xfem.RestrictedBilinearForm(
            self.space,
            element_restriction=self.carrying,
            facet_restriction=self.facets,
            check_unused=False,
            condense=condense,
        )
        form += terms
        return form

    def functional(self, terms: Any) -> Any:
        functional = ng.LinearForm(self.space)
        functional += terms
        return functional

    def over_fluid(self, integrand: Any) -> Any:
        compiled = self.job.compiled(integrand * self.weight, is_hot=True)
        return compiled * self.on_straight + compiled * self.on_bent + compiled * self.on_cut

    def over_surface(self, integrand: Any) -> Any:
        return self.job.compiled(integrand * self.weight) * self.on_surface

    def divergence(self, u: Any) -> Any:
        return ng.div(u) + u[0] / ng.x if self.axisymmetric else ng.div(u)

    def bulk(self) -> Any:
        u, p, v, q, mu = self.u, self.p, self.v, self.q, self.viscosity
        terms = mu * ng.InnerProduct(ng.Grad(u), ng.Grad(v)) - COMPRESSIBILITY / mu * p * q
        if self.axisymmetric:
            terms += mu * u[0] * v[0] / (ng.x * ng.x)
        return terms - p * self.divergence(v) - q * self.divergence(u)

    def nitsche_data(self, velocity: Any) -> Any:
        penalty = self.job.settings["method.sigma"] / self.h
        tested = self.viscosity * (penalty * self.v - ng.Grad(self.v) * self.normal)
        return (tested + self.q * self.normal) * velocity

    def boundary_terms(self, extension: Any = None) -> Any:
        """Nitsche's terms and the ghost penalties. `extension` is the velocity's weight."""
        u, p, v, q, mu, n = self.u, self.p, self.v, self.q, self.viscosity, self.normal
        gamma, compiled = self.job.settings["method.gamma"], self.job.compiled
        jumps = (u - u.Other()) * (v - v.Other()) / (self.h * self.h)
        if self.axisymmetric:
            jumps += (u - u.Other())[0] * (v - v.Other())[0] / (ng.x * ng.x)
        jumps *= gamma * mu if extension is None else extension
        return (
            self.over_surface(self.nitsche_data(u) + (p * n - mu * ng.Grad(u) * n) * v)
            + compiled(jumps * self.weight) * self.on_zone
            + compiled(-gamma / mu * (p - p.Other()) * (q - q.Other()) * self.weight)
            * self.on_ghost
        )

    def load(self, motion: Any) -> Any:
        """The power of the stress on the body in a rigid motion, as a functional."""
        strain = ng.Grad(self.v) + ng.Grad(self.v).trans
        traction = self.viscosity * strain * self.normal - self.q * self.normal
        return self.functional(self.over_surface(-traction * motion))

    def extension_weight(self, layers: Any) -> Any:
        settings, mu = self.job.settings, self.viscosity
        stiff = settings["method.gamma_extension"] * settings["fluid.density"] ** 2 / mu
        return layers * (settings["method.gamma"] * mu + stiff)
