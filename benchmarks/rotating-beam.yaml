format: 1
name: rotating-beam
title: A beam that turns in a channel
description: >-
  Schott (2017), §3.6.4.2, with P1/P1, the residual-based stabilisation and θ = 1. He publishes pictures
  only, so the mean drag and torque are held against Taylor–Hood elements. We take the length to include
  the tips. Below the full tier the mesh is coarser than his, and the run ends after half a turn.
tags: [unsteady, moving, equal-order]
from_tier: nightly

constants:
  ramp: (1 - cos(pi*min(t, 1)))/2
  start: min(max(t - 1, 0), 1)
  back: min(max(t - 14, 0), 2)
  turn: pi/8*((start - sin(pi*start)/pi)/2 + min(max(t - 2, 0), 12) + 2/pi*sin(pi*back/2) - max(t - 16, 0))
domain: {box: [[-0.5, -0.5], [0.5, 0.5]]}
mesh: {h: 1/40}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries:
  left: {velocity: [ramp*(1 - 4*y^2), 0]}
  right: do-nothing
bodies:
  beam: {shape: {level_set: "sqrt(x^2 + max(abs(y) - 0.2, 0)^2) - 0.0375"}, angle: turn}
time: {end: 10.5, step: 0.03}
method: {integrator: theta, theta: 1}

quantities:
  drag: {mean: beam.force_x, from: 2}
  torque: {rms: beam.torque, from: 2}
sweep:
  - {method.element: [equal-order], method.order: [1], method.stabilisation: [residual], method.ghost_penalty: [jump], mesh.h: [1/60]}
  - &other {method.element: [taylor-hood], method.order: [2], method.stabilisation: [none], method.ghost_penalty: [direct], mesh.h: [1/30]}
checks:
  - {spread: drag, at_most: 1.03}
  - {spread: torque, at_most: 1.03}
plots:
  - {series: [drag, torque]}
  - {field: speed, mesh: false, where: {method.order: 1}}
output: {times: [0.9, 3, 7.5, 10.5]}
tiers:
  full:
    time: {end: 32}
    sweep:
      - {method.element: [equal-order], method.order: [1], method.stabilisation: [residual], method.ghost_penalty: [jump], mesh.h: [1/200]}
      - {<<: *other, mesh.h: [1/80]}

parts:
  faster:
    title: an inflow that is 10 % faster
    description: A short run on a coarse mesh, beside the same run with the right inflow.
    control: true
    time: {end: 3}
    mesh: {h: 1/30}
    sweep: {spoil.inflow: [1, 1.1]}
    checks: [{spread: drag, at_most: 1.03}]
    plots: []
