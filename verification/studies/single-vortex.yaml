format: 1
name: single-vortex
title: A disc that a vortex winds up and unwinds
description: >-
  The transport alone. The flow turns back at half time, which hides errors, so the perimeter and the centroid
  are judged there too, against markers that were tracked along the exact paths.
tags: [unsteady, exact, two-phase]

constants: {T: 2, perimeter: 1.84309, X: 0.32651, Y: 0.42100, share: 0.01, bound: 5e-3}
domain: {box: [[0, 0], [1, 1]]}
mesh:
  h: 1/6
  refine: [{where: cut, levels: 2, follow: true}]
fluid: {model: stokes, viscosity: 1}
interface:
  level_set: "hypot(x - 0.5, y - 0.75) - 0.15"
  velocity: [cos(pi*t/T)*sin(pi*x)^2*sin(2*pi*y), -cos(pi*t/T)*sin(2*pi*x)*sin(pi*y)^2]
time: {end: T, step: 1/40, scheme: bdf3}
quantities:
  wound_perimeter: {value: interface.area, to: T/2}
  wound_x: {value: interface.centroid_x, to: T/2}
  wound_y: {value: interface.centroid_y, to: T/2}
  shape_error: interface.difference/(0.3*pi)
checks: &checks
  - {value: wound_perimeter, near: perimeter, tolerance: share*perimeter, source: &markers tracked markers}
  - {value: wound_x, near: X, tolerance: share*X, source: *markers}
  - {value: wound_y, near: Y, tolerance: share*Y, source: *markers}
  - &shape {value: shape_error, at_most: bound}
plots: [{field: speed}]
output: {fields: false, times: [1]}
tiers:
  nightly:
    constants: {share: 1e-3, bound: 1e-4}
    mesh: {h: 1/16}
    time: {step: 1/250}
    method: {order: 3}

parts:
  long:
    title: Four times as long, to a thread thinner than the cells
    from_tier: nightly
    constants: {T: 8, perimeter: 6.4503, X: 0.52369, Y: 0.51702, share: 0.03, bound: 5e-3}
    mesh: {h: 1/16}
    time: {step: 1/150}
    method: {order: 3}
    checks: *checks
    plots: [{field: speed}]
    output: {fields: false, times: [4]}
  reinitialised:
    title: A distorted level set of a circle, reinitialised 100 times
    from_tier: nightly
    domain: {box: [[0.25, 0.5], [0.75, 1]]}
    mesh: {h: 1/64, refine: ~}
    interface:
      level_set: "(hypot(x - 0.5, y - 0.75) - 0.15)*(0.1 + 10*(x - 0.6)^2 + 10*(y - 0.9)^2)"
      velocity: [0, 0]
    time: {step: T/100}
    method: {order: 3, reinitialisation: always}
    quantities: {reinitialisations: reinitialisations}
    checks:
      - {value: shape_error, at_most: 1e-5}
      - {value: reinitialisations, at_least: 100}
    output: {fields: false, times: ~}
  first-order:
    title: backward Euler
    control: true
    time: {step: 1/20, scheme: bdf1}
    output: {fields: false, times: ~}
    checks: [*shape]
