format: 1
name: poiseuille-disc
title: Poiseuille flow, kept while a disc moves through it
description: >-
  Anselmann and Bause, §5.3. The disc carries the flow's own velocity, and the flow lies in the
  discrete space, so it must be kept to round-off. It starts from that flow, and not from rest as
  theirs does. The errors are the largest over the steps.
tags: [unsteady, moving, exact, space-time]

domain: {box: [[0, -0.5], [3, 0.5]]}
mesh: {h: 0.125}
fluid: {model: navier-stokes, viscosity: 1e-3}
boundaries: {left: exact, right: do-nothing}
bodies:
  disc: {shape: {circle: 0.2}, centre: [1.545 + 0.8*sin(0.2*t), 0], velocity: exact}
exact:
  velocity: [0.25 - y^2, 0]
  pressure: 2e-3*(3 - x)
time: {end: 2, step: 0.1}
method: {order: 2, sigma: 35, sigma_normal: 35, gamma_extension: 0.01}
quantities:
  velocity_error: {max: step.velocity_l2}
  pressure_error: {max: step.pressure_l2}

sweep:
  method.integrator: [dg0, dg1, dg2]
checks:
  - &kept {value: velocity_error, at_most: 1e-10}
  - {value: pressure_error, at_most: 1e-10}
tiers:
  nightly:
    time: {end: 40}
  full:
    mesh: {h: 1/64}
    sweep:
      method.integrator: [dg1]

parts:
  rigid:
    title: a disc with its own velocity
    control: true
    bodies: {disc: {velocity: ~}}
    time: {end: 0.3}
    method: {integrator: dg0}
    output: {fields: false}
    checks: [*kept]
