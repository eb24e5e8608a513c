format: 1
name: equal-order-cylinder
include: dfg2d-1
title: The steady cylinder with equal-order elements
description: >-
  The problem of dfg2d-1 as in Schott (2017), §3.6.2.1, with straight cuts and about his cells at the
  cylinder. His mesh is as fine throughout x < 0.7, and ours is graded. At these sizes our pressure
  differences, 0.11767 and 0.11762, miss the interval of 1996. That ends at 0.1176, only 8e-5 above the
  true value, which we approach from above and he from below. The part refined judges them.
tags: [steady, published, equal-order]
from_tier: nightly

constants: {size: 0.0009}
mesh:
  h: 16*size
  refine:
    - {where: x < 0.7, h: 4*size}
    - {where: (x - 0.2)^2 + (y - 0.2)^2 < 0.1^2, h: 2*size}
    - {where: cut, levels: 1}
method: {element: equal-order, geometry: linear, ghost_penalty: jump, sigma: 35, gamma: 0.05, gamma_interior: 0.05}

sweep:
  - {method.order: [1], constants.size: [0.0036, 0.0018, 0.0009]}
  - {method.order: [2], constants.size: [0.0072, 0.0036, 0.0018]}
checks:
  - {value: drag, reference: dfg2d-1/drag-1996, where: &linear size == 0.0009}
  - {value: lift, reference: dfg2d-1/lift-1996, where: *linear}
  - {value: drag, reference: dfg2d-1/drag-1996, where: &quadratic method.order == 2 and size == 0.0018}
  - {value: lift, reference: dfg2d-1/lift-1996, where: *quadratic}
tables:
  - published: schott-3.2
    match: {order: method.order, our_size: constants.size}
    columns: [drag, lift, pressure_difference]

parts:
  refined:
    title: Finer meshes than his
    sweep:
      - {method.order: [1], constants.size: [0.00045], mesh.refine.2.levels: [3]}
      - {method.order: [2], constants.size: [0.0009], mesh.refine.2.levels: [1]}
    checks:
      - {value: drag, reference: dfg2d-1/drag-1996}
      - {value: lift, reference: dfg2d-1/lift-1996}
      - {value: pressure_difference, reference: dfg2d-1/pressure_difference-1996}
    tables:
      - columns: [drag, lift, pressure_difference]
        references: {drag: dfg2d-1/drag, lift: dfg2d-1/lift, pressure_difference: dfg2d-1/pressure_difference}

  viscous:
    title: a viscosity that is 1 % high
    control: true
    constants: {size: 0.0036}
    method: {order: 2}
    spoil: {viscosity: 1.01}
    output: {fields: false}
    checks: [{value: drag, reference: dfg2d-1/drag-1996}]
