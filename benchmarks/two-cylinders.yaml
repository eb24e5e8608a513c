format: 1
name: two-cylinders
title: Two cylinders touch, or overlap, and part again
description: >-
  With a mean offset of 0.45 the cylinders touch at t = 1.5. With 0.425 they overlap from t = 1.25
  to 1.75, where their surface velocities contradict each other. The run must go through, and ‖div u‖
  must come back to its earlier level. The thesis gives no number for that: here its mean over
  [2, 2.75] may be twice that over [0.25, 1], when the cylinders have the same places and speeds.
tags: [unsteady, moving]
reproduces: [figure-4.16, figure-4.17, figure-4.18]

constants:
  mean_offset: 0.45
  offset: mean_offset - (0.8 - mean_offset)*sin(2*pi*(t - 0.75)/3)
domain:
  box: [[0, 0], [2.2, 0.44]]
mesh: {h: 0.05}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries: {right: do-nothing}
bodies:
  left: {shape: {circle: 0.1}, centre: [1.1 - offset, 0.23]}
  right: {shape: {circle: 0.1}, centre: [1.1 + offset, 0.23]}
time: {end: 3, step: 1/50}
method: {order: 2}

quantities:
  left_drag: left.force_x
  right_drag: right.force_x
  left_lift: left.force_y
  right_lift: right.force_y
  divergence_before: {mean: divergence_l2, from: 0.25, to: 1}
  divergence_after: {mean: divergence_l2, from: 2, to: 2.75}
  divergence_max: {max: divergence_l2}
  recovery: divergence_after/divergence_before
  excess: divergence_max/divergence_before
sweep:
  constants.mean_offset: [0.45, 0.425]
checks:
  - {value: recovery, at_most: 2, source: "von Wahl (2021), §4.5.2, as read here"}
  - {value: divergence_before, at_most: 4, regression: true, source: about twice our value on the coarsest mesh}
  - value: excess
    where: {constants.mean_offset: 0.425}
    at_most: 2
    control: true
    title: During the overlap the same bound is broken
plots:
  - &touch {series: [left_drag, right_drag, left_lift, right_lift], where: mean_offset == 0.45, reproduces: figure-4.17}
  - {<<: *touch, series: divergence_max, scale: log-y}
  - &overlap {<<: *touch, where: mean_offset == 0.425, reproduces: figure-4.18}
  - {<<: *overlap, series: divergence_max, scale: log-y}
  - {field: speed, time: 0.02, where: mesh.h >= 0.01 and mean_offset == 0.45, reproduces: figure-4.16}
  - {field: speed, time: 1.5, where: mesh.h >= 0.01}
output: {times: [0.02, 1.5]}
tiers:
  nightly:
    mesh: {h: 0.02}
    time: {step: 1/100}
  full:
    sweep:
      - {constants.mean_offset: &offsets [0.45, 0.425], mesh.h: [0.01, 0.005], time.step: [1/100]}
      - {constants.mean_offset: *offsets, mesh.h: [0.005], time.step: [1/200]}
      - {constants.mean_offset: *offsets, mesh.h: [0.0025], time.step: [1/500]}

parts:
  start: &start
    title: The first approach, against a converged run of ours
    reproduces: []
    mesh: {h: 0.16, refine: [{where: abs(abs(x - 1.1) - 0.7) < 0.3, h: 0.04}]}
    time: {end: 0.5, step: 1/50}
    method: {order: 3}
    quantities:
      {divergence_before: ~, divergence_after: ~, divergence_max: ~, recovery: ~, excess: ~,
       left_drag: {mean: left.force_x, from: 0.25}, right_drag: {mean: right.force_x, from: 0.25},
       left_lift: {mean: left.force_y, from: 0.25}, right_lift: {mean: right.force_y, from: 0.25}}
    checks:
      - &started {value: left_drag, reference: two-cylinders/start-left_drag, tolerance: 0.5%}
      - {value: right_drag, reference: two-cylinders/start-right_drag, tolerance: 0.5%}
      - {value: left_lift, reference: two-cylinders/start-left_lift, tolerance: 15%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {scheme: bdf3}
        sweep:
          - {method.order: [4], time.step: [1/120]}
          - {method.order: [5], time.step: [1/240]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~
