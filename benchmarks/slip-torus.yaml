format: 1
name: slip-torus
title: A torus that spins and travels, with slip on its inside
description: >-
  Winter (2020), §4.1.2, on half as many cells a side as his. The slip length falls from 5e8 inside
  the ring to 2e-9 outside. He publishes curves only: slip gives a faster flow through the hole. The
  check asks for that difference, and the figures show which way it goes.
tags: [unsteady, moving, slip, equal-order, 3d]
from_tier: full
errata: [winter/torus-path]

constants:
  slips: 1
  r: sqrt(x^2 + y^2)
  spin: 2*pi*0.095*(1 - cos(pi*min(t/0.05, 1)))/2
domain: {box: [[-1, -1, -1], [1, 1, 3]]}
mesh: {h: 0.116}
fluid: {model: navier-stokes, viscosity: 0.002}
boundaries: {left: slip, right: slip, bottom: slip, top: slip, back: slip, front: do-nothing}
bodies:
  torus:
    shape: {level_set: sqrt((r - 0.5)^2 + z^2) - 0.2}
    centre: [0, 0, 1 - cos(0.6*t)]
    velocity: [-spin*y, spin*x, 0.6*sin(0.6*t)]
    slip_length: slips*exp(-100*(r - 0.5))
time: {end: 11, step: 0.01, scheme: bdf1}
method:
  {element: equal-order, order: 1, stabilisation: residual, geometry: linear, normals: recovered, ghost_penalty: jump,
   sigma: 35, gamma: 0.05, gamma_pressure: 0.01}

quantities:
  through_hole: {max: "abs(w(0, 0, 1))"}
  beside: {max: "abs(w(0, 0.85, 1))"}
  pressure_in_hole: {min: "p(0, 0, 1)"}
  pressure_beside: {min: "p(0, 0.85, 1)"}
sweep:
  constants.slips: [0, 1]
checks:
  - &difference {spread: through_hole, at_least: 1.05}
  - {value: through_hole, at_most: 10*0.6, title: It is under ten times the torus's top speed}
plots:
  - {series: [through_hole, beside, pressure_in_hole, pressure_beside]}
  - {field: surface}
output: {times: [2.62, 5.24, 7.85, 10.47]}

parts:
  stuck:
    title: a slip length that is all but zero
    description: A short run on a coarse mesh, in which the two flows must be too much alike.
    control: true
    mesh: {h: 0.232}
    time: {end: 0.2}
    sweep: {constants.slips: [0, 1e-20]}
    checks: [*difference]
    plots: []
