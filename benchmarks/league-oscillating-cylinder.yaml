format: 1
name: league-oscillating-cylinder
title: Every method on the oscillating cylinder
description: >-
  The problem, and the quick tier's mesh and step, of oscillating-cylinder. The noise is a force's RMS
  distance from its smoothing spline. Nothing is judged.
tags: [unsteady, moving, league]
from_tier: nightly

domain: {box: [[0, 0], [2.2, 0.44]]}
mesh: {h: 0.04}
fluid: {model: navier-stokes, viscosity: 1e-3}
boundaries: {right: do-nothing}
bodies:
  cylinder: {shape: {circle: 0.1}, centre: [1.1 + 0.8*sin(2*pi*(t - 0.75)/3), 0.23]}
time: {end: 3, step: 1/100}
may_stop: true

quantities:
  force_x_max: {max: cylinder.force_x}
  force_x_noise: {noise: cylinder.force_x, from: 0.5, smooth: 0.05}
  force_y_noise: {noise: cylinder.force_y, from: 0.5, smooth: 0.05}
  unknowns: unknowns
  seconds: seconds
sweep:
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [direct], method.integrator: [multistep, theta, dg0, dg1, dg2]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none],
     method.ghost_penalty: [jump, projection], method.integrator: [multistep]}
  - {method.element: [taylor-hood], method.order: [2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [direct], method.integrator: [multistep]}
  - {method.element: [equal-order], method.order: [1, 2], method.stabilisation: [cip, residual],
     method.ghost_penalty: [jump], method.integrator: [multistep]}
tables:
  - title: The oscillating cylinder
    league: force_x_max
    columns: [force_x_max, force_x_noise, force_y_noise, unknowns, seconds]
    references: {force_x_max: oscillating-cylinder/force_x_max}
