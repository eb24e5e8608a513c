format: 1
name: league-ring-conditioning
title: Every method on the ring with a sliver
description: >-
  The part sliver of ring-conditioning, where two cells keep 1e-8 of their area. Nothing is judged.
tags: [steady, conditioning, league]

constants:
  shift: 0.7 - sqrt(1/2) - sqrt(0.2*0.077*1e-8)
  s: (x - shift)^2 + y^2
domain: {box: [[-1.7, -1.7], [1.7, 1.7]]}
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}, centre: [shift, 0]}
  rim: {shape: {circle: sqrt(5/2)}, centre: [shift, 0], container: true}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*(x - shift)*cos(pi*s)]
  pressure: sin(pi*s)

quantities: {condition_number: condition_number, unknowns: unknowns, seconds: seconds}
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
