"""The swirl of the ring and of the moving disc, and the errors from it."""

from typing import Any

import ngsolve as ng
import numpy as np
import xfem

from .fluid import Fluid

NORMS = ("velocity_l2", "velocity_h1", "pressure_l2")


class Swirl:
    def __init__(self, fluid: Fluid, shift: Any, speed: float) -> None:
        """About (shift, 0), which moves at that speed."""
        self.fluid = fluid
        x, y = ng.x - shift, ng.y
        s = np.pi * (x * x + y * y)
        sine, cosine, swirl, radial = ng.sin(s), ng.cos(s), ng.CF((y, -x)), ng.CF((x, y))
        self.velocity = 2 * np.pi * cosine * swirl
        turn = ng.CF((0, 1, -1, 0), dims=(2, 2))
        gradient = 2 * np.pi * (cosine * turn - 2 * np.pi * sine * ng.OuterProduct(swirl, radial))
        self.gradient = gradient
        laplacian = -8 * np.pi**2 * (2 * sine + s * cosine) * swirl
        self.force = (
            2 * np.pi * cosine * radial
            - fluid.viscosity * laplacian
            - speed * gradient * ng.CF((1, 0))
        )
        u, p = fluid.solution.components
        miss, slope = u - self.velocity, ng.Grad(u) - gradient
        self.offset = ng.Parameter(0)
        excess = p - sine - self.offset
        parts = (miss * miss, ng.InnerProduct(slope, slope), excess * excess, excess, ng.CF(1))
        on_whole = ng.dx(
            definedonelements=fluid.whole,
            deformation=fluid.mapping.deform,
            intrules={ng.TRIG: ng.IntegrationRule(ng.TRIG, 2 * fluid.order + 2)},
        )
        compiled = [fluid.job.compiled(part) for part in parts]
        self.integrals = [part * on_whole + part * fluid.on_cut for part in compiled]

    def integrate(self) -> list[float]:
        return [xfem.Integrate(integral, self.fluid.mesh) for integral in self.integrals]

    def squared_errors(self) -> Any:
        velocity, slope, pressure, mean, area = self.integrate()
        if mean * mean / area > (1 - 1e-6) * pressure:  # the constant would cost too many digits
            self.offset.Set(self.offset.Get() + mean / area)
            velocity, slope, pressure, mean, area = self.integrate()
        return np.array([velocity, slope, pressure - mean * mean / area])
