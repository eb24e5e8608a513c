format: 1
name: league-oscillating-cylinder
include: oscillating-cylinder
title: Every method on the oscillating cylinder
description: >-
  The problem of oscillating-cylinder, on a coarse mesh. The noise is a force's RMS
  distance from its smoothing spline. Nothing is judged.
tags: [unsteady, moving, league]
from_tier: nightly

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
  - title: The oscillating cylinder
    league: force_x_max
    columns: [force_x_max, force_x_noise, force_y_noise, unknowns, seconds]
    references: {force_x_max: oscillating-cylinder/force_x_max}
