format: 1
name: slip-annulus
title: Taylor–Couette flow with slip on a curved wall
description: >-
  Winter (2020), §4.1.1 and §4.2.2. On straight cuts a slip wall needs a better normal than theirs,
  and quadratic elements need the boundary-value correction too. The main part is P1/P1 with the
  recovered normal. A rate reaches its order if the fit is no more than 0.3 below it.
tags: [steady, exact, slip, equal-order]
errata: [winter/annulus]

# The azimuthal speed A r + B/r meets both walls' conditions.
constants:
  inner: 0
  outer: 0
  ri: 0.19
  ro: 0.49
  ki: 1/ri + 2*inner/ri^2
  ko: 1/ro - 2*outer/ro^2
  gi: -0.19 - 2.5*inner
  go: 0.49 + 0.5*outer
  A: (gi*ko - go*ki)/(ri*ko - ro*ki)
  B: (ri*go - ro*gi)/(ri*ko - ro*ki)
  s: x^2 + y^2
domain: {box: [[-0.5, -0.5], [0.5, 0.5]]}
fluid: {model: navier-stokes, viscosity: 1}
bodies:
  core: {shape: {circle: ri}, velocity: [y, -x], slip_length: inner, traction: [2.5*y/ri, -2.5*x/ri]}
  rim: {shape: {circle: ro}, container: true, velocity: [-y, x], slip_length: outer, traction: [-0.5*y/ro, 0.5*x/ro]}
exact:
  velocity: [-(A + B/s)*y, (A + B/s)*x]
  pressure: A^2*s/2 + A*B*log(s) - B^2/(2*s)
method:
  {element: equal-order, order: 1, geometry: linear, normals: recovered, adjoint: skew, ghost_penalty: jump, sigma: 5,
   gamma: 0.05, gamma_pressure: 0.01}

sweep: &quick
  constants.inner: [1e10]
  mesh.h: [1/16, 1/32, 1/64]
checks: &optimal
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: "Winter (2020), §4.1.1 and §4.2.2"}
  - {<<: *l2, rate: velocity_h1, at_least: method.order - 0.3}
  - &pressure {<<: *l2, rate: pressure_l2, at_least: method.order - 0.3}
tiers:
  nightly:
    sweep:
      - {constants.inner: &inner [1e-10, 0.082, 1e10], constants.outer: [0], mesh.h: &fine [1/16, 1/32, 1/64, 1/128, 1/256]}
      - {constants.inner: [0], constants.outer: &outer [1e-10, 1.42, 1e10], mesh.h: *fine}

parts:
  polygon-normals:
    title: the normals of the straight cuts
    description: The wall then partly sticks, which must cost the velocity an order and stall the pressure.
    control: true
    method: {normals: discrete}
    sweep: *quick
    checks: [*l2, *pressure]

  corrected:
    title: P2/P2 with the boundary-value correction
    description: With the recovered normal he reports the bulk velocity's rate only.
    from_tier: nightly
    method: {order: 2, boundary_correction: taylor}
    sweep:
      - {method.normals: &normals [recovered, exact], constants.inner: *inner, constants.outer: [0], mesh.h: &coarse [1/16, 1/32, 1/64]}
      - {method.normals: *normals, constants.inner: [0], constants.outer: *outer, mesh.h: *coarse}
    checks:
      - *l2
      - {<<: *l2, rate: velocity_h1, at_least: 1.7, where: &true {method.normals: exact}}
      - {<<: *pressure, where: *true}
  uncorrected:
    title: P2/P2 without it
    control: true
    from_tier: nightly
    method: {order: 2}
    sweep: *quick
    checks: [*l2]

  taylor-hood:
    title: Taylor–Hood elements on curved surfaces, with the exact normal
    from_tier: nightly
    method: &defaults {element: ~, order: ~, geometry: ~, normals: ~, adjoint: ~, ghost_penalty: ~, sigma: ~, gamma: ~, gamma_pressure: ~}
    constants: {inner: 1e10}
    sweep:
      method.geometry: [curved, isoparametric]
      method.order: [2, 3]
      mesh.h: &sizes [1/16, 1/24, 1/32, 1/48, 1/64, 1/96]
    checks: *optimal
  mapped-normals:
    title: The isoparametric map's own normal
    description: It is an order less accurate than the surface. Nothing is published, so nothing is judged.
    from_tier: nightly
    method: {<<: *defaults, geometry: isoparametric, normals: discrete}
    constants: {inner: 1e10}
    sweep:
      method.order: [2, 3]
      mesh.h: *sizes
    plots:
      - {x: mesh.h, y: [velocity_l2, pressure_l2], slope: method.order}
