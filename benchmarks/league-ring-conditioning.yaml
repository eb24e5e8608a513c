format: 1
name: league-ring-conditioning
include: ring-conditioning/sliver
title: Every method on the ring with a sliver
description: >-
  The part sliver of ring-conditioning, where two cells keep 1e-8 of their area. Nothing is judged.
tags: [steady, conditioning, league]

constants: {fraction: 1e-8}
method: {geometry: ~}
quantities: {unknowns: unknowns, seconds: seconds}
sweep:
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [direct, jump, projection]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [direct]}
  - {method.element: [equal-order], method.order: [1, 2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [jump]}
tables:
  - title: The ring with a sliver
    league: condition_number
    columns: [condition_number, velocity_l2, pressure_l2, unknowns, seconds]
