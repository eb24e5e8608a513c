"""BDF2 on a moving domain, started by one step of BDF1."""

import ngsolve as ng

from .fluid import Fluid


class History:
    def __init__(self, fluid: Fluid, step: float) -> None:
        self.fluid, self.step, self.count = fluid, step, 0
        space = fluid.solution.components[0].space
        self.last, self.before, self.past, self.guess = (ng.GridFunction(space) for _ in range(4))
        fluid.mapping.ProjectOnUpdate([self.last, self.before], fluid.carrying)
        self.rate = ng.Parameter(0)  # du/dt = rate u + past

    def record(self) -> None:
        self.before.vec.data = self.last.vec
        self.last.vec.data = self.fluid.solution.components[0].vec
        self.count += 1

    def derivative(self) -> list[float]:
        """The weights of the coming level, the last, and the one before."""
        return [w / self.step for w in ((1.5, -2, 0.5) if self.count > 1 else (1, -1, 0))]

    def extrapolation(self) -> tuple[float, float]:
        return (2, -1) if self.count > 1 else (1, 0)

    def combine(self) -> None:
        """After the levels have been carried to the new deformation."""
        rate, *old = self.derivative()
        self.rate.Set(rate)
        for target, (a, b) in ((self.past, old), (self.guess, self.extrapolation())):
            target.vec.data = a * self.last.vec + b * self.before.vec
