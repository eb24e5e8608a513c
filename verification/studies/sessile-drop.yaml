format: 1
name: sessile-drop
title: A drop at rest on a wall
description: >-
  Winter (2020), §5.3.1, in a box twice as wide. The drop is a cap of a circle that meets the wall at the
  angle of Young's law, so nothing should move. The wall is a body with free slip.
tags: [steady, exact, two-phase]
labels: {capillary_number: capillary number Ca}

constants:
  degrees: 120
  angle: degrees*pi/180
  R: 0.25*sqrt(pi/(2*(angle - sin(angle)*cos(angle))))
  square: x^2 + (y + R*cos(angle))^2
domain: {box: [[-1, -0.03], [1, 0.5]]}
mesh: {h: 0.05}
fluid: {model: stokes, density: 1e-3, viscosity: 1e-3}
interface:
  level_set: square - R^2
  fluid: {density: 1, viscosity: 1}
  tension: 0.072
  contact_angle: angle
boundaries: {left: do-nothing, right: do-nothing, top: do-nothing}
bodies:
  wall: {shape: {level_set: y}, slip_length: 1}
quantities:
  capillary_number: max_speed/0.072
  jump: interface.pressure_jump*R/0.072

sweep: {constants.degrees: [30, 80, 120, 150]}
checks:
  - &still {value: capillary_number, at_most: 1e-6}
  - {value: jump, near: 1, tolerance: 1e-6}
tiers:
  nightly:
    sweep:
      constants.degrees: [30, 80, 120, 150]
      method.order: [2, 3]
      mesh.h: [0.05, 0.025]

parts:
  projectors: &straight
    title: Straight cuts and linear elements
    description: >-
      Winter's Figure 5.7. With normals from patch recovery, the product of both projectors beats either alone.
    domain: {box: [[-0.5, -0.03], [0.5, 0.5]]}
    interface: {level_set: sqrt(square) - R}
    exact: {velocity: [0, 0], inner: {velocity: [0, 0], pressure: 0.072/R}}
    method: {element: equal-order, order: 1, geometry: linear, normals: patch}
    sweep:
      method.projector: [discrete, smoothed, mixed]
      mesh.h: [0.04, 0.02, 0.01]
    checks:
      - &better {ratio: pressure_l2, across: method.projector, of: mixed, to: discrete, at_most: 1}
      - {<<: *better, to: smoothed}
    plots: [{x: mesh.h, y: pressure_l2}]
  normals:
    <<: *straight
    title: The normals of straight cuts
    description: >-
      Winter's Figure 5.9 has the orders 1 for their own, 1.5 for the mean over the cells round each vertex, and 2
      for patch recovery. A rate reaches its order if the fit is no more than 0.3 below it.
    from_tier: nightly
    quantities: {normal_error: interface.normal_error}
    sweep:
      method.normals: [discrete, recovered, patch]
      mesh.h: [0.04, 0.028, 0.02, 0.014, 0.01, 0.007]
    checks:
      - &order {rate: normal_error, against: mesh.h, where: {method.normals: discrete}, at_least: 0.7}
      - {<<: *order, where: {method.normals: recovered}, at_least: 1.2}
      - {<<: *order, where: {method.normals: patch}, at_least: 1.7}
    plots: [{x: mesh.h, y: normal_error}]
  opposite:
    title: the opposite sign of cos θ
    control: true
    interface: {contact_angle: pi - angle}
    output: {fields: false}
    checks: [*still]
  no-normal-pull:
    title: no pull along the wall's normal
    control: true
    method: {omit: normal_pull}
    output: {fields: false}
    checks: [*still]
