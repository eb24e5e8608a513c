format: 1
name: two-cylinders
title: Two cylinders touch, or overlap, and part again
description: >-
  The cylinders touch at t = 1.5. The mesh is refined for the film between them, as it is one step before
  and after. The run must go through, and ‖div u‖
  must come back to its earlier level. The thesis gives no number for that: here its mean over
  [2, 2.75] may be twice that over [0.25, 1], when the cylinders have the same places and speeds.
tags: [unsteady, moving]
labels: {left_drag: "force F_{x} on the left one", right_drag: "force F_{x} on the right one",
         left_lift: "force F_{y} on the left one", right_lift: "force F_{y} on the right one"}
reproduces: [figure-4.16, figure-4.17]

constants:
  mean_offset: 0.45
  offset: mean_offset - (0.8 - mean_offset)*sin(2*pi*(t - 0.75)/3)
domain:
  box: [[0, 0], [2.2, 0.44]]
mesh:
  h: 0.05
  refine:
    - &film {where: abs(x - 1.1) < 0.03 and abs(y - 0.23) < 0.06, h: 0.0125}
    - &thin {where: abs(x - 1.1) < 0.006 and abs(y - 0.23) < 0.02, h: 0.004}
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
  constants.mean_offset: [0.45]
checks:
  - &recovers {value: recovery, at_most: 2, source: "von Wahl (2021), §4.5.2, as read here"}
  - &small {value: divergence_before, at_most: 4, regression: true, source: about twice our value on the coarsest mesh}
plots:
  - &forces {series: [left_drag, right_drag, left_lift, right_lift], reproduces: figure-4.17}
  - {<<: *forces, series: divergence_max, scale: log-y}
  - {field: speed, time: 0.02, where: mesh.h >= 0.01, reproduces: figure-4.16}
  - &met {field: speed, time: 1.5, where: mesh.h >= 0.01}
output: {times: [0.02, 1.5]}
tiers:
  quick:
    mesh: {h: 0.075}
  nightly:
    mesh:
      h: 0.02
      refine: [*film, *thin, {where: abs(x - 1.1) < 0.001 and abs(y - 0.23) < 0.012, h: 0.0007}]
    time: {step: 1/100}
  full: &full
    sweep:
      - {mesh.h: [0.01, 0.005], time.step: [1/100]}
      - {mesh.h: [0.005], time.step: [1/200]}
      - {mesh.h: [0.0025], time.step: [1/500]}

parts:
  overlap:
    title: The cylinders overlap
    description: >-
      They do so from t = 1.25 to 1.75, where their surface velocities contradict each other. No mesh resolves
      the gap as it closes at full speed, so this run has a doubt. It must recover all the same.
    reproduces: [figure-4.18]
    constants: {mean_offset: 0.425}
    mesh: {refine: []}
    checks:
      - *recovers
      - *small
      - {value: excess, at_most: 2, control: true, title: During the overlap the same bound is broken}
    plots:
      - &overlap {<<: *forces, reproduces: figure-4.18}
      - {<<: *overlap, series: divergence_max, scale: log-y}
      - *met
    output: {times: [1.5]}
    tiers: {nightly: {mesh: {h: 0.02}, time: {step: 1/100}}, full: *full}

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
