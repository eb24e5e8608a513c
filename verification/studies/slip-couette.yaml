format: 1
name: slip-couette
title: Couette flow over a wall with Navier slip, and its conditioning
description: >-
  Winter (2020), §3.2.5.1. The solution is linear, so any consistent method keeps it. With Nitsche's
  terms the condition number is bounded as the slip length goes to 0; with substitution it is not.
  His wall is a side of the mesh, and ours cuts it.
tags: [steady, exact, conditioning, slip]
labels: {constants.length: slip length}

constants:
  length: 1
  mu: 10
  shear: (48 - 0.1*length/mu)/(1.6 + length)
domain: {box: [[0, -0.13], [1.6, 1.6]]}
mesh: {h: 0.1}
fluid: {model: navier-stokes, viscosity: mu}
boundaries: {left: exact, top: exact, right: {traction: exact}}
bodies:
  wall: {shape: {level_set: y}, velocity: [5, 0], slip_length: length, traction: [0.1, 0]}
exact:
  velocity: [shear*y + 5 + length/mu*(0.1 + mu*shear), 0]
  pressure: 10*(x - 1.6) - 4
method: {element: equal-order, order: 1, stabilisation: residual, ghost_penalty: jump, sigma: 10, gamma: 0.05}
quantities: {condition_number: condition_number}

sweep:
  constants.mu: [10]
  constants.length: &lengths [1e-10, 1e-8, 1e-6, 1e-4, 0.01, 1, 100, 1e4]
checks:
  - &exact {value: velocity_l2, at_most: 1e-8*53}
  - {value: pressure_l2, at_most: 1e-8*53}
  - &bounded {spread: condition_number, across: constants.length, where: length <= 1, at_most: 3,
              source: "Winter (2020), Figures 3.4 and 3.5; the factor is ours"}
plots: &plots
  - {x: constants.length, y: condition_number, scale: log-log}
tiers:
  nightly:
    sweep:
      constants.mu: [10, 0.05]
      constants.length: *lengths

parts:
  substitution:
    title: Substitution
    method: {slip: substitution}
    sweep:
      constants.length: *lengths
    checks:
      - {<<: *exact, where: length >= 1e-4}
      - {<<: *bounded, control: true, title: Substitution's condition number is not bounded}
    plots: *plots
