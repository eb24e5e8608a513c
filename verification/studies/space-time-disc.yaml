format: 1
name: space-time-disc
title: dG in time round a moving disc, convergence
description: >-
  Anselmann and Bause, §5.1, with their Nitsche terms and the default ghost penalty, on triangles.
  The step and the mesh are refined together, and the errors are integrals over time. A rate reaches
  its order if the fit is no more than 0.3 below it. Their coarsest mesh does not see the disc, and is left out.
tags: [unsteady, moving, exact, space-time]
labels: {constants.size: h}
errata: [anselmann-bause/ghost-facets]

constants: {size: 1/8}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: size}
fluid: {model: navier-stokes, viscosity: 1e-3}
bodies:
  disc: {shape: {circle: 0.1}, centre: [0.5 + 0.2*sin(t), 0.5], velocity: exact}
exact:
  velocity: [sin(t)*sin(pi*x)^2*sin(pi*y)*cos(pi*y), -sin(t)*sin(pi*y)^2*sin(pi*x)*cos(pi*x)]
  pressure: sin(t)*sin(2*pi*x)*sin(2*pi*y)/4
time: {end: 1, step: 4*size}
method: {order: 2, sigma: 35, sigma_normal: 35}

sweep:
  method.integrator: [dg0, dg1]
  constants.size: [1/8, 1/12, 1/16]
checks:
  - &first {rate: velocity_l2, against: constants.size, where: {method.integrator: dg0}, at_least: 0.7,
            source: "Anselmann and Bause, Table 5.1"}
  - &second {<<: *first, where: {method.integrator: dg1}, at_least: 1.7}
  - &pressure {<<: *second, rate: pressure_l2}
  - &control {<<: *first, at_least: 1.7, control: true, title: dG(0) is not of second order}
tables:
  - published: anselmann-bause-5.1
    match: {method: method.integrator, side: constants.size}
    columns: [velocity_l2, pressure_l2]
tiers:
  nightly:
    sweep:
      method.integrator: [dg0, dg1, dg2]
      constants.size: [1/8, 1/16, 1/32, 1/64]
    checks:
      - *first
      - *second
      - *pressure
      - *control
      - {<<: *first, where: &third {method.integrator: dg2}, at_least: 2.7}
      - {<<: *pressure, where: *third}

parts:
  printed-weight:
    title: The ghost penalty as printed, γ(ν + 1/ν)
    description: >-
      On our triangles this weight makes the cut cells nearly one polynomial, and the printed rates are
      not reached. It is shown, and not judged.
    from_tier: nightly
    method: {gamma_extension: 0.01}
    sweep:
      method.integrator: [dg1, dg2]
      constants.size: [1/8, 1/16, 1/32, 1/64]
    plots:
      - {x: constants.size, y: [velocity_l2, pressure_l2], scale: log-log, slope: 3}
