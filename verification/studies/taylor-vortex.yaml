format: 1
name: taylor-vortex
title: Equal-order elements on Taylor's vortices in a disc
description: >-
  The convergence studies of Schott (2017), §3.4.4 and §3.5.7.1, with his parameters, on triangles. The
  main part is steady Navier–Stokes flow with P1/P1. A rate reaches its order if the fit is no more
  than 0.3 below it.
tags: [steady, exact, equal-order]

constants: {shift: 0, decay: 1}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 1/64}
fluid: {model: navier-stokes, viscosity: 0.1}
bodies:
  disc: {shape: {circle: 0.45}, centre: [0.5 + shift, 0.5], container: true, velocity: exact}
exact:
  velocity: [-cos(2*pi*x)*sin(2*pi*y)*decay, sin(2*pi*x)*cos(2*pi*y)*decay]
  pressure: -(cos(4*pi*x) + cos(4*pi*y))*decay^2/4
method: {element: equal-order, order: 1, geometry: linear, ghost_penalty: jump, sigma: 35, gamma: 0.05, gamma_interior: 0.05}
quantities:
  surface_velocity_l2: surface_velocity_l2
  surface_velocity_h1: surface_velocity_h1
  surface_pressure_l2: surface_pressure_l2

sweep:
  method.stabilisation: [cip, residual]
  mesh.h: [1/16, 1/24, 1/48]
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: "Schott (2017), §3.4.4.2"}
  - &h1 {<<: *l2, rate: velocity_h1, at_least: method.order - 0.3}
  - &pressure {<<: *h1, rate: pressure_l2}
  - {<<: *l2, rate: surface_velocity_l2}
  - {<<: *h1, rate: surface_velocity_h1}
  - {<<: *h1, rate: surface_pressure_l2, at_least: method.order - 0.8}
  - {value: velocity_l2, at_most: 7*mesh.h^2, regression: true, source: about twice our errors}
tiers:
  nightly:
    sweep:
      method.stabilisation: [cip, residual]
      mesh.h: &sizes [1/16, 1/24, 1/48, 1/64, 1/100, 1/160]
  full:
    sweep:
      method.stabilisation: [cip, residual]
      mesh.h: [1/10, 1/16, 1/24, 1/48, 1/64, 1/100, 1/160, 1/240]

parts:
  quadratic:
    title: P2/P2 on the curved surface
    from_tier: nightly
    method: {order: 2, geometry: curved, sigma: ~}
    sweep:
      method.stabilisation: [cip, residual]
      mesh.h: [1/16, 1/24, 1/48, 1/64]
    checks: [*l2, *h1, *pressure]

  decaying:
    title: The decaying flow at ν = 1e-4
    from_tier: nightly
    constants: {decay: exp(-8*pi^2*1e-4*t)}
    fluid: {viscosity: 1e-4}
    time: {end: 0.1, step: 0.01, scheme: bdf1}
    sweep:
      method.stabilisation: [cip, residual]
      mesh.h: [1/16, 1/24, 1/48, 1/64, 1/100]
    checks: [*l2, *h1, *pressure]

  oseen:
    title: Oseen flow with a reaction term
    description: A strong reaction spoils the pressure's rate, as he reports, so that is judged at c = 1.
    from_tier: nightly
    fluid: {model: oseen, advection: exact}
    sweep:
      fluid.viscosity: [0.1, 1e-4]
      fluid.reaction: [1, 100, 10000]
      mesh.h: *sizes
    checks:
      - {<<: *l2, source: &oseen "Schott (2017), §3.5.7.1"}
      - {<<: *h1, source: *oseen}
      - {<<: *pressure, where: fluid.reaction == 1, at_least: 1.2 + 0.5*(fluid.viscosity < 0.01), source: *oseen}

  position:
    title: The viscous flux as the disc moves through a cell
    description: He finds it wildly dependent on the cut without the ghost penalty. The factor is ours.
    mesh: {h: 1/24}
    sweep: &positions
      constants.shift: {from: 0, to: 0.04, count: 9}
    checks:
      - &even {spread: surface_velocity_h1, across: constants.shift, at_most: 1.5}
  unstabilised:
    title: no ghost or interior penalty on the velocity
    control: true
    mesh: {h: 1/24}
    method: {gamma: 0, gamma_pressure: 0.05, stabilisation: residual}
    sweep: *positions
    checks: [*even]

  nitsche:
    title: Nitsche's parameter
    description: He finds it unstable below 10, and the viscous flux best from 20 to 50. The fluxes' errors grow from there.
    from_tier: nightly
    method: {gamma: 0.01}
    sweep:
      mesh.h: [1/16, 1/64]
      method.sigma: [5, 7, 10, 20, 35, 50, 100, 500, 1000, 10000]
    checks:
      - &grows {rate: surface_velocity_h1, against: method.sigma, where: method.sigma >= 35, at_least: 0,
                source: "Schott (2017), §3.4.4.3"}
      - {<<: *grows, rate: surface_pressure_l2}
      - {rate: surface_velocity_h1, against: method.sigma, where: method.sigma <= 35, at_most: 0}
    plots:
      - {x: method.sigma, y: &errors [velocity_l2, pressure_l2, surface_velocity_h1, surface_pressure_l2], scale: log-log}
  ghost:
    title: The ghost penalty's parameter
    description: He finds the velocity unaffected below 0.5. The factor is ours.
    from_tier: nightly
    method: {gamma_pressure: 0.05}
    sweep:
      mesh.h: [1/16, 1/64]
      method.gamma: [0.001, 0.01, 0.05, 0.1, 0.5, 1, 10]
    checks:
      - {spread: velocity_l2, across: method.gamma, where: method.gamma <= 0.5, at_most: 1.5}
    plots:
      - {x: method.gamma, y: *errors, scale: log-log}
