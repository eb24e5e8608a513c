format: 1
name: rotating-triangle
title: A triangle turned at a constant rate in a channel
description: >-
  An equilateral triangle makes one turn in a unit of time. It starts with a corner upstream, which
  is a choice made here. No numbers are published, so the bounds are this study's own: the mean drag
  of the last turn must settle under refinement and agree between BDF1 and BDF2, and the torque must
  repeat three times a turn. The ghost penalties are the thesis's, in a strip as there.
tags: [unsteady, moving]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", torque: "torque C_{T}"}
reproduces: [figure-7.4, figure-7.5, figure-7.8, figure-7.9]
errata: [rotating-triangle/rate]

constants: {side: 0.1, reach: side/sqrt(3), turns: 1, h_max: 0.16, steps_a_unit: "max(20/h_max, 250)"}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: h_max
  refine:
    - {where: x < 0.55, h: h_max/5}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3, initial: stokes}
boundaries:
  left: {velocity: [6*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  triangle:
    shape: {polygon: [[-reach, 0], [reach/2, -side/2], [reach/2, side/2]]}
    centre: [0.2, 0.2]
    angle: 2*pi*turns*t
time: {end: 2, step: 1/steps_a_unit}
method: {order: 2, gamma: 0.1, gamma_extension: 0.01, extension: scaled}

quantities:
  drag: 2*triangle.force_x/side
  lift: 2*triangle.force_y/side
  torque: 4*triangle.torque/side^2
  drag_mean: {mean: drag, from: &last time.end - 1, smooth: &knots 15*time.step}
  lift_mean: {mean: lift, from: *last, smooth: *knots}
  torque_mean: {mean: torque, from: *last, smooth: *knots}
  torque_frequency: {frequency: torque, from: *last, smooth: *knots}
  drag_noise: {noise: drag, from: *last}
sweep:
  time.scheme: [bdf1, bdf2]
erratic: [lift] # in one run it ends near zero
checks:
  - &schemes {spread: drag_mean, across: time.scheme, at_most: 1.05}
  - &period {value: torque_frequency, near: 3, tolerance: 5%}
tables:
  - &means {columns: [drag_mean, lift_mean, torque_mean, torque_frequency, drag_noise]}
plots:
  - &first {series: &three [drag_mean, lift_mean, torque_mean], from: *last, where: {time.scheme: bdf1}, reproduces: figure-7.4}
  - &second {<<: *first, where: {time.scheme: bdf2}, reproduces: figure-7.8}
  - &both {series: torque_mean, from: *last, reproduces: figure-7.9}
  - &picture {field: speed, where: {time.scheme: bdf1}, reproduces: figure-7.5}
output: {fields: true, window: [[0, 0], [1.1, 0.41]]}
tiers:
  quick:
    mesh: {refine: [{where: x < 0.4, h: h_max/5}]}
    time: {end: 1.5}
  nightly:
    mesh: {refine: [{where: x < 0.55, h: h_max/5}]}
    time: {end: 5}
    sweep:
      time.scheme: [bdf1, bdf2]
      constants.h_max: [0.16, 0.1, 0.08]
    checks:
      - {<<: *schemes, title: BDF1 and BDF2 give very similar forces, reproduces: [figure-7.8, figure-7.9]}
      - &repeats {<<: *period, title: The torque repeats three times a turn, reproduces: [figure-7.4, figure-7.5]}
      - {spread: drag_mean, across: constants.h_max, where: h_max <= 0.1, at_most: 1.03,
         title: The drag settles under refinement, reproduces: figure-7.4}
      - {ratio: drag_noise, across: time.scheme, of: bdf2, to: bdf1, at_least: 1, source: &text "von Wahl (2021), §7.1.2",
         title: The force is less stable with BDF2, reproduces: figure-7.8}
    plots:
      - *first
      - *second
      - {<<: *both, each: constants.h_max}
      - {<<: *picture, where: &shown {time.scheme: bdf1, constants.h_max: [0.08, 0.04]}}
      - {<<: *picture, field: pressure, where: *shown}
  full:
    sweep:
      time.scheme: [bdf1, bdf2]
      constants.h_max: [0.08, 0.04, 0.02]

parts:
  start: &start
    title: The first tenth of a turn, against a converged run of ours
    reproduces: []
    constants: {near: 0.01}
    mesh:
      h: 0.16
      refine:
        - {where: x < 0.55, h: 0.08}
        - {where: "abs(hypot(x - 0.2, y - 0.2) - 0.8*reach) < 0.3*reach", h: near}
    time: {end: 0.1, step: 1/200}
    method: {order: 3, gamma: ~, gamma_extension: ~, extension: comoving}
    quantities:
      {torque_frequency: ~, drag_noise: ~, drag_mean: {mean: drag, from: 0.05},
       lift_mean: {mean: lift, from: 0.05}, torque_mean: {mean: torque, from: 0.05},
       pressure_drop: "p(1.2, 0.205) - p(2, 0.205)"}
    checks:
      - &started {value: drag_mean, reference: rotating-triangle/start-drag_mean, tolerance: 2%}
      - {value: lift_mean, reference: rotating-triangle/start-lift_mean, tolerance: 3%}
      - {value: torque_mean, reference: rotating-triangle/start-torque_mean, tolerance: 10%}
      - {value: pressure_drop, near: 0.8*12*1e-3/0.41^2, tolerance: 0.5%, source: "Poiseuille's flow, which the wake has not reached"}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        method: {order: 4}
        sweep:
          - {constants.near: [0.005], time.step: [1/400]}
          - {constants.near: [0.0025], time.step: [1/800]}
  start-spoiled:
    <<: *start
    title: the start with an inflow that is 10 % high
    control: true
    spoil: {inflow: 1.1}
    checks: [*started]
    tiers: ~

  slower:
    title: two thirds of the rate
    description: The torque must lose its period.
    control: true
    reproduces: []
    from_tier: nightly
    constants: {turns: 2/3}
    time: {end: 3}
    output: {fields: false}
    checks: [*period]

  steps: &apart
    title: Refinement of the step alone, with BDF1
    description: >-
      With the thesis's extension and stress integral, for which it finds that the mesh matters more than the step. Two
      checks say that together. Their 7 % was chosen to lie between the two changes that we measured.
    method: {force: stress, extension: wrl}
    reproduces: [figure-7.6]
    from_tier: full
    constants: {h_max: 0.08, steps_a_unit: 250}
    time: {end: 5, scheme: bdf1}
    sweep: {constants.steps_a_unit: [250, 500, 1000]}
    checks:
      - {<<: *repeats, reproduces: figure-7.6}
      - {ratio: drag_mean, across: constants.steps_a_unit, of: 500, to: 250, near: 1, tolerance: 7%, source: *text,
         title: "Half the step moves the drag by less than 7 %", reproduces: figure-7.6}
    tables: [*means]
    plots: [{series: *three, from: *last}]

  meshes:
    <<: *apart
    title: Refinement of the mesh alone, with BDF1
    reproduces: [figure-7.7]
    sweep: {constants.h_max: [0.08, 0.04, 0.02]}
    checks:
      - {<<: *repeats, reproduces: figure-7.7}
      - {ratio: drag_mean, across: constants.h_max, of: 0.04, to: 0.08, at_least: 1.07, source: *text,
         title: "Half the cell size moves the drag by more than 7 %", reproduces: figure-7.7}
      - {ratio: drag_noise, across: constants.h_max, of: 0.04, to: 0.08, at_most: 1, source: *text,
         title: A finer mesh gives a steadier force, reproduces: figure-7.7}
