"""A factorised matrix, by any of the peer's direct solvers."""

from typing import Any

from .job import Job


class Factors:
    def __init__(self, job: Job, form: Any, free: Any, symmetric: bool = False) -> None:
        self.form = form
        name, _, ordering = job.solver.partition(":")
        if name == "pardiso":  # by default it refines each solution, which the others do not
            flags = {"ordering": ordering, "refinement": 0, "symmetric": symmetric}
            self.inverse = form.mat.Inverse(free, inverse=name, flags=flags)
        else:
            self.inverse = form.mat.Inverse(free, inverse=name)

    def renew(self) -> None:
        """For new values in the same pattern."""
        self.inverse.Update()

    def solve(self, right: Any, solution: Any) -> None:
        """Spoils the right-hand side."""
        form = self.form
        if form.condense:
            right.data += form.harmonic_extension_trans * right
        solution.data = self.inverse * right
        if form.condense:
            solution.data += form.harmonic_extension * solution
            solution.data += form.inner_solve * right
