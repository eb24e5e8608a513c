format: 1
name: dfg3d-1z
title: Fixed cylinder across a square duct, Re = 20
description: >-
  Schäfer and Turek's benchmark 3D-1Z, judged against their intervals and against Braack and
  Richter's drag. The cylinder is cut out of the mesh, and meets the duct's wall. The flow is
  symmetric about the middle plane, so half of the duct is solved.
tags: [steady, published, 3d]
from_tier: nightly

constants: {peak: 0.45, mean: 4*peak/9, side: 0.41, diameter: 0.1}
domain:
  box: [[0, 0, 0], [2.5, side, side/2]]
mesh:
  h: 0.18
  refine:
    - {where: abs(x - 0.55) < 0.25, h: 0.09}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries:
  left: {velocity: [16*peak*y*z*(side - y)*(side - z)/side^4, 0, 0]}
  right: do-nothing
  front: slip
bodies:
  cylinder:
    shape: {level_set: sqrt(x^2 + y^2) - diameter/2}
    centre: [0.5, 0.2, 0]
method: {order: 3}

quantities:
  drag: 4*cylinder.force_x/(mean^2*diameter*side)
  lift: 4*cylinder.force_y/(mean^2*diameter*side)
  pressure_difference: p(0.45, 0.2, side/2) - p(0.55, 0.2, side/2)
checks:
  - &drag {value: drag, reference: dfg3d-1z/drag, tolerance: 0.5%}
  - {value: drag, reference: dfg3d-1z/drag-1996}
  - &lift {value: lift, reference: dfg3d-1z/lift-1996}
  - {value: pressure_difference, reference: dfg3d-1z/pressure_difference-1996}
tables:
  - columns: [drag, lift, pressure_difference]
    references: {drag: dfg3d-1z/drag, lift: dfg3d-1z/lift}
output: {window: [[0.3, 0, 0], [1.1, 0.41, 0.41]]}

parts:
  coarse:
    title: k = 2 on a coarser mesh
    description: Four cells across the cylinder must be too few.
    control: true
    mesh: {refine: [{where: cut, levels: 2}]}
    method: {order: 2}
    output: {fields: false}
    checks: [*drag, *lift]
