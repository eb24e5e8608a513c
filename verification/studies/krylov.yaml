format: 1
name: krylov
title: Iterations of the Krylov solver, over cut positions and mesh sizes
description: >-
  GMRES with the block preconditioner, for Stokes flow at k = 2. The count is that of all solves of a
  run: one that shrinks the residual by 1e-13, and one that confirms it. The main part is the ring in
  2D. The others are the ball in 3D, and Navier–Stokes flow past a sphere, where the count is the mean
  of the solves.
tags: [steady, conditioning, 3d]

constants:
  shift: 0
  s: (x - shift)^2 + y^2
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}, centre: [shift, 0]}
  rim: {shape: {circle: sqrt(5/2)}, centre: [shift, 0], container: true}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*(x - shift)*cos(pi*s)]
  pressure: sin(pi*s)
method: {order: 2, linear_solver: krylov}
quantities:
  iterations: krylov_iterations
  unknowns: unknowns
  smallest_cut_fraction: smallest_cut_fraction

sweep:
  mesh.h: [0.14, 0.1, 0.07]
  constants.shift: [0, 0.047]
checks:
  - &flat {spread: iterations, at_most: 1.5}
  - &solved {value: velocity_l2, at_most: 600*mesh.h^3, regression: true, source: about twice our errors}
plots:
  - {x: constants.shift, y: iterations}
tiers:
  nightly:
    sweep:
      mesh.h: [0.1, 0.05, 0.025]
      constants.shift: {from: 0, to: 0.05, count: 6}

parts:
  reaction:
    title: a strong reaction term
    description: The pressure's Laplacian must then take over from its mass.
    mesh: {h: 0.14}
    sweep:
      fluid.reaction: [0, 10, 10000]
    checks: [{value: iterations, at_most: 90, regression: true, source: 1.5 times the count without it}]

  grad-div:
    title: a strong grad-div term
    description: The preconditioner knows nothing of it, and the count must vary.
    control: true
    mesh: {h: 0.14}
    sweep:
      method.grad_div: [0, 0.1]
    checks: [*flat]

  ball-position:
    title: The ball as it moves through a cube of the mesh
    from_tier: nightly
    constants: &ball
      fade: sin(1 - (x - shift)^2 - y^2 - z^2)
    domain: &cube
      box: [[-1.1, -1.1, -1.1], [1.1, 1.1, 1.1]]
    mesh: {h: 0.318}
    fluid: &fluid {viscosity: 1}
    bodies: &bodies
      core: ~
      rim: {shape: {sphere: 1}, centre: [shift, 0, 0]}
    exact: &exact
      velocity: [fade*(y - (x - shift)*z), fade*(y*z - x + shift), fade*((x - shift)^2 - y^2)]
      pressure: (1 + z)*sin(x + y)
    # At 0.08333 the sphere passes within 4e-6 of a vertex.
    sweep:
      constants.shift: [0, 0.017, 0.034, 0.051, 0.068, 0.08333]
    checks: [*flat, {<<: *solved, at_most: 0.11*mesh.h^3}]
    plots:
      - {x: constants.shift, y: iterations}

  ball-refinement:
    title: The ball on three meshes, up to a million unknowns
    from_tier: nightly
    constants: *ball
    domain: *cube
    fluid: *fluid
    bodies: *bodies
    exact: *exact
    quantities: {seconds: seconds}
    sweep:
      mesh.h: [0.318, 0.159, 0.0829]
    checks:
      - *flat
      - {rate: velocity_l2, against: mesh.h, at_least: 2.7, source: the best approximation}
    plots:
      - {x: unknowns, along: mesh.h, y: iterations, scale: log-x}
      - {x: unknowns, along: mesh.h, y: seconds, scale: log-log, slope: 1}

  convection: &convection
    title: A quarter of a sphere in a duct at Re = 20 and 100, on three meshes
    from_tier: nightly
    constants: {reynolds: 100, dt: 0.01, s: ~}
    domain: {box: [[0, 0, 0], [4, 1.5, 1.5]]}
    mesh: {h: 0.5, refine: [{where: cut, levels: 1}]}
    fluid: {model: navier-stokes, viscosity: 1/reynolds}
    boundaries:
      {left: {velocity: [1, 0, 0]}, right: do-nothing, top: slip, bottom: slip, front: slip, back: slip}
    bodies: {core: {shape: {sphere: 0.5}, centre: [1.3 + shift, 0, 0]}, rim: ~}
    exact: ~
    quantities: {iterations: krylov_iterations/linear_solves, drag: core.force_x}
    sweep:
      constants.reynolds: [20, 100]
      mesh.h: [0.5, 0.35, 0.25]
    checks: [&level {spread: iterations, across: mesh.h, at_most: 2}]
    plots: [{x: unknowns, along: mesh.h, y: iterations, scale: log-x}]

  convection-position:
    <<: *convection
    title: That sphere as it moves through a cell
    sweep:
      constants.reynolds: [20, 100]
      constants.shift: [0, 0.05, 0.1, 0.15]
    checks: [{<<: *flat, across: constants.shift}]
    plots: [{x: constants.shift, y: iterations}]

  short-steps:
    <<: *convection
    title: That flow starts, at Re = 100
    time: {end: 2*dt, step: dt, scheme: bdf1}
    sweep:
      constants.dt: [0.01, 0.0001]
      mesh.h: [0.5, 0.35, 0.25]
    checks: [*level]
