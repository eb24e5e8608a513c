format: 1
name: league-dfg2d-1
include: dfg2d-1
title: Every method on the steady cylinder
description: >-
  The problem and the quick tier's mesh of dfg2d-1. Nothing is judged.
tags: [steady, league]

quantities:
  pressure_difference: ~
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
