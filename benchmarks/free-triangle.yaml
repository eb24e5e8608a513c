format: 1
name: free-triangle
title: An isosceles triangle turns freely in a channel
description: >-
  The thesis only draws the starting angle. Here the apex starts upwards, across the flow; the
  triangle swings round until it points downstream, and then flutters with the vortices that it sheds.
  No numbers are published, so the bound is this study's own: the lift's frequency over the second half
  of the run must settle under refinement, and on the finer meshes it must have settled in time. With
  h_max = 0.056 it may still wander by 1 % from one stretch of four units to the next; with 0.075 the
  shedding is not periodic. The nightly tier takes BDF3 at Δt = 1/80 for the thesis's 1/250, which
  moves the frequency on the finer mesh by 0.14 %.
tags: [unsteady, free]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", torque: "torque C_{T}", omega: angular velocity ω, angle: angle φ}
reproduces: [figure-7.11, figure-7.12]
from_tier: nightly

constants: {base: 0.08, height: sqrt(0.16^2 - 0.04^2), h_max: 0.1, front_factor: 0.5, refinements: 1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: h_max
  refine:
    - {where: x < 0.55, h: front_factor*h_max}
    - {where: "hypot(x - 0.2, y - 0.205) < 2*height/3", h: front_factor*h_max/2^refinements}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3, initial: stokes}
boundaries:
  left: {velocity: [6*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  triangle:
    shape: {polygon: [[0, 2*height/3], [-base/2, -height/3], [base/2, -height/3]]}
    centre: [0.2, 0.205]
    density: 100
    free: [rotation]
time: {end: 24, step: 1/250}
method: {order: 3}

quantities:
  drag: 2*triangle.force_x/0.1
  lift: 2*triangle.force_y/0.1
  torque: 4*triangle.torque/0.1^2
  omega: triangle.omega
  angle: triangle.angle
  frequency: {frequency: lift, from: time.end/2}
  early_frequency: {frequency: lift, from: time.end - 8, to: &last time.end - 4}
  late_frequency: {frequency: lift, from: *last}
  frequency_drift: late_frequency/early_frequency - 1
  drag_mean: {mean: drag, from: *last}
  lift_rms: {rms: lift, from: *last}
  angle_mean: {mean: angle, from: *last}
erratic: [drag, lift, torque, omega, frequency_drift] # these go by the phase of the shedding at the end
sweep:
  constants.h_max: [0.056, 0.042]
checks:
  - {spread: frequency, across: constants.h_max, at_most: 1.02}
  - {value: frequency_drift, where: h_max < 0.05, near: 0, tolerance: 0.005, title: The state is periodic}
  - {value: frequency, reference: free-triangle/frequency, tolerance: 2%}
tables:
  - {columns: [frequency, drag_mean, lift_rms, angle_mean]}
plots:
  - {series: [drag, lift, torque, omega], from: *last, reproduces: figure-7.11}
  - {series: angle, reproduces: figure-7.11}
  - &picture {field: speed, mesh: false, where: h_max < 0.05, reproduces: figure-7.12}
  - {<<: *picture, field: pressure}
output: {fields: true, window: [[0, 0], [1.1, 0.41]]}
tiers:
  nightly:
    time: {step: 1/80, scheme: bdf3}
  full:
    constants: {refinements: 2}
    time: {step: 1/250}
    sweep:
      constants.h_max: [0.056, 0.04, 0.028]

parts:
  frequency:
    title: The frequency under refinement
    description: >-
      The swing takes long to die down, so here the apex starts 0.05 from downstream. No numbers are
      published, and the bound is this study's own.
    reproduces: []
    bodies: {triangle: {angle: 0.05 - pi/2}}
    time: {end: 7}
    quantities:
      {frequency: {frequency: lift, from: &late time.end - 3}, drag_mean: {mean: drag, from: *late},
       lift_rms: {rms: lift, from: *late}, angle_mean: {mean: angle, from: *late},
       early_frequency: ~, late_frequency: ~, frequency_drift: ~}
    sweep: {constants.h_max: [0.056, 0.042]}
    checks: [{spread: frequency, across: constants.h_max, at_most: 1.02}]
    tables: [{columns: [frequency, drag_mean, lift_rms, angle_mean]}]
    plots: [{series: [lift, angle]}]
    output: {fields: false}
    tiers:
      full:
        sweep: {constants.h_max: [0.056, 0.042, 0.03, 0.022]}

  table-7.1:
    title: Meshes of about equal size
    description: The thesis's choices, but for the monolithic coupling. The last mesh is its reference.
    reproduces: [table-7.1]
    from_tier: full
    time: {end: 6, scheme: bdf1}
    method:
      {order: 2, geometry: linear, force: stress, extension: wrl, gamma: 0.1, gamma_extension: 0.01}
    sweep:
      - {constants.h_max: [0.08], constants.front_factor: [1], constants.refinements: [4]}
      - {constants.h_max: [0.08], constants.front_factor: [0.5], constants.refinements: [3]}
      - {constants.h_max: [0.08], constants.front_factor: [0.25], constants.refinements: [2]}
      - {constants.h_max: [0.044], constants.front_factor: [1], constants.refinements: [3]}
      - {constants.h_max: [0.044], constants.front_factor: [0.5], constants.refinements: [2]}
      - {constants.h_max: [0.052], constants.front_factor: [0.25], constants.refinements: [1]}
      - {constants.h_max: [0.0265], constants.front_factor: [1], constants.refinements: [2]}
      - {constants.h_max: [0.0295], constants.front_factor: [0.5], constants.refinements: [1]}
      - {constants.h_max: [0.02], constants.front_factor: [0.25], constants.refinements: [2]}
    checks: [{table: table-7.1, at_most: 2}]
    tables:
      - published: table-7.1
        match:
          h_max: constants.h_max
          front_factor: constants.front_factor
          refinements: constants.refinements
        columns: [cell_count]
        distance: {series: angle, where: h_max == 0.02, column: rotation_error}
    erratic: [drag, lift, torque, omega]
    quantities: {cell_count: cells, early_frequency: ~, late_frequency: ~, frequency_drift: ~}
    plots: [{series: angle}]
    output: {fields: false}

  slower:
    title: an inflow that is 10 % slower
    description: A short run on a coarse mesh, beside the same run with the right inflow.
    control: true
    reproduces: []
    bodies: {triangle: {angle: 0.05 - pi/2}}
    time: {end: 4}
    quantities: {frequency: {frequency: lift, from: 2}, frequency_drift: ~, early_frequency: ~, late_frequency: ~}
    sweep: {spoil.inflow: [0.9, 1]}
    checks: [{spread: frequency, at_most: 1.02}]
    plots: [{series: lift}]
