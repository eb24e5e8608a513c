format: 1
name: league-moving-disc
include: moving-disc
title: Every method inside the moving disc
description: >-
  The problem of moving-disc on one mesh and step. The errors of dG are integrals over each step, and
  the others' are taken at its end. Nothing is judged.
tags: [unsteady, moving, league]
from_tier: nightly

time: {step: 1/40}
may_stop: true

quantities: {unknowns: unknowns, seconds: seconds}
sweep:
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [direct], method.integrator: [multistep, theta, dg0, dg1, dg2]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [jump, projection], method.integrator: [multistep]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [direct], method.integrator: [multistep]}
  - {method.element: [equal-order], method.order: [1, 2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [jump], method.integrator: [multistep]}
tables:
  - title: The moving disc
    league: velocity_l2
    columns: [velocity_l2, pressure_l2, unknowns, seconds]
