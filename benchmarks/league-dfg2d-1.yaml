format: 1
name: league-dfg2d-1
title: Every method on the steady cylinder
description: >-
  The problem and the quick tier's mesh of dfg2d-1. Nothing is judged.
tags: [steady, league]

constants: {peak: 0.3, mean: 2*peak/3, diameter: 0.1}
domain: {box: [[0, 0], [2.2, 0.41]]}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2]}
mesh:
  h: 0.12
  refine:
    - {where: x < 0.5, h: 0.03}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, viscosity: 1e-3}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  unknowns: unknowns
  seconds: seconds
  condition_number: condition_number
sweep:
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [direct, jump, projection]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [direct]}
  - {method.element: [equal-order], method.order: [1, 2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [jump]}
tables:
  - title: The steady cylinder
    league: drag
    columns: [drag, lift, unknowns, seconds, condition_number]
    references: {drag: dfg2d-1/drag, lift: dfg2d-1/lift}
