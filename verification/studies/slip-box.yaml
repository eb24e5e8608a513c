format: 1
name: slip-box
title: Oseen flow in a tilted box with Navier slip
description: >-
  Winter (2020), §3.3.7. The walls' velocity and traction are the solution's, so it holds for any slip
  length. He turns the mesh, and we turn the box. A rate reaches its order if the fit is no more than
  0.3 below it.
tags: [steady, exact, slip, equal-order]
labels: {constants.length: slip length, constants.turn: angle of the box}
errata: [winter/box-force]

constants:
  length: 1
  turn: pi/4
  X: x*cos(turn) + y*sin(turn)
  Y: y*cos(turn) - x*sin(turn)
  U: 0.75*Y^3*(1 - X^4) + 1.25*Y*(1 - X^2)
  V: -0.75*X^3*(1 - Y^4) - 1.25*X*(1 - Y^2)
domain: {box: [[-1.6, -1.6], [1.6, 1.6]]}
mesh: {h: 0.05}
fluid: {model: oseen, viscosity: 1, reaction: 1, advection: exact}
bodies:
  box:
    shape: {polygon: [[-1, -1], [1, -1], [1, 1], [-1, 1]]}
    angle: turn
    container: true
    velocity: exact
    traction: exact
    slip_length: length
exact:
  velocity: [U*cos(turn) - V*sin(turn), U*sin(turn) + V*cos(turn)]
  pressure: (3*X + 9*X^3/2 + 81*X^5/40)*(1 + 9*Y^2/2 + 27*Y^4/8 + 81*Y^6/80)
method: {element: equal-order, order: 1, ghost_penalty: jump, sigma: 10, gamma: 0.05, gamma_pressure: 0.01}
quantities: {surface_pressure_l2: surface_pressure_l2}

sweep:
  constants.length: &lengths [1e-10, 1, 1e10]
  mesh.h: [0.2, 0.1, 0.05]
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: "Winter (2020), Figures 3.8 and 3.9"}
  - &h1 {<<: *l2, rate: velocity_h1, at_least: method.order - 0.3}
  - {<<: *h1, rate: pressure_l2}
  - {<<: *h1, rate: surface_pressure_l2}
  - {value: velocity_l2, at_most: 3*mesh.h^(method.order + 1), regression: true, source: about twice our errors}
tiers:
  nightly:
    sweep:
      - {method.order: [1], constants.length: *lengths, mesh.h: [0.2, 0.1, 0.05, 0.025]}
      - {method.order: [2], constants.length: *lengths, mesh.h: [0.2, 0.1, 0.05]}
  full:
    sweep:
      - {method.order: [1], constants.length: *lengths, mesh.h: [0.4, 0.2, 0.1, 0.05, 0.025, 0.0125, 0.00625]}
      - {method.order: [2], constants.length: *lengths, mesh.h: [0.4, 0.2, 0.1, 0.05, 0.025, 0.0125]}

parts:
  no-traction:
    title: free slip without the wall's traction
    control: true
    constants: {length: 1e10}
    bodies: {box: {traction: ~}}
    sweep:
      mesh.h: [0.2, 0.14, 0.1]
    checks: [*l2]

  taylor-hood:
    title: Taylor–Hood elements, with this solver's defaults
    from_tier: nightly
    method: {element: ~, order: ~, ghost_penalty: ~, sigma: ~, gamma: ~, gamma_pressure: ~}
    sweep:
      method.order: [2, 3]
      constants.length: *lengths
      mesh.h: [0.2, 0.1, 0.07]
    checks: [*l2, *h1, {<<: *h1, rate: pressure_l2}]

  penalty:
    title: The penalty, with both signs of the adjoint
    description: The skew adjoint is stable at any penalty, and the symmetric one from about 1. The factor is ours.
    from_tier: nightly
    sweep:
      method.adjoint: [symmetric, skew]
      constants.length: [1e-10, 1]
      method.sigma: [0.01, 0.1, 1, 3, 10, 100]
    checks:
      - {spread: velocity_h1, across: method.sigma, where: {method.adjoint: skew}, at_most: 3}
      - {spread: velocity_h1, across: method.sigma, where: {method.adjoint: symmetric, method.sigma: [10, 100]}, at_most: 3}
    plots:
      - {x: method.sigma, y: [velocity_l2, velocity_h1, pressure_l2], each: constants.length, scale: log-log}

  lengths:
    title: From no slip to free slip
    description: Nitsche's errors level off at both ends, and substitution's meet them at long lengths. The factors are ours.
    from_tier: nightly
    sweep:
      method.slip: [nitsche, substitution]
      constants.length: [1e-10, 1e-8, 1e-6, 1e-4, 0.01, 1, 100, 1e6, 1e10]
    checks:
      - {spread: velocity_l2, across: constants.length, where: {method.slip: nitsche, constants.length: [1e-10, 1e-8, 1e-6]}, at_most: 1.05}
      - {spread: velocity_l2, where: length >= 100, at_most: 1.05}
    plots:
      - {x: constants.length, y: [velocity_l2, pressure_l2], scale: log-log}

  rotation:
    title: The angle of the box
    description: He finds that the errors vary little. The factor is ours.
    from_tier: nightly
    sweep:
      constants.turn: {from: 0, to: pi/2, count: 9}
    checks:
      - {spread: velocity_l2, across: constants.turn, at_most: 1.5}
      - {spread: pressure_l2, across: constants.turn, at_most: 1.5}
