format: 1
name: axisymmetric-stokes
title: Axisymmetric Stokes flow in a cylinder, mesh convergence
description: >-
  A known solution in a cylinder whose lid, at z = 1, cuts the mesh. x is the radius and y the axis,
  and the norms are weighted with the radius. A rate reaches its order if the fit is no more than
  0.3 below it. At k = 6 the errors level off at 1e-14, 1e-12 and 1.4e-14, and the floors lie about ten
  times higher. The default floor would leave only the coarse levels, whose cuts make them scatter.
tags: [steady, exact, axisymmetric]
reproduces: [figure-6.1]
errata: [axisymmetric-stokes/pressure-mean]

domain:
  coordinates: axisymmetric
  box: [[0, 0], [1, 1.1]]
fluid: {model: stokes, viscosity: 0.01}
boundaries: {left: axis, right: exact, bottom: exact}
bodies:
  lid: {shape: {level_set: 1 - y}, velocity: exact}
exact:
  velocity: [pi*x^2*(1 - x^2)*cos(pi*y), (5*x^3 - 3*x)*sin(pi*y)]
  pressure: x^2*(1 - x^2)*sin(pi*y) - 1/(3*pi)
method: {geometry: isoparametric}

# Up to m = 10, h = 1/(3m) gives 3m by 4m cells, so that both directions are refined alike.
sweep:
  method.order: [2, 3]
  mesh.h: &quick-sizes [1/6, 1/12, 1/24]
checks:
  - &velocity
    rate: velocity_l2
    against: mesh.h
    at_least: method.order + 0.7
    floor: 1e-13
    source: von Wahl (2021), Figure 6.1
  - {<<: *velocity, rate: velocity_h1, at_least: method.order - 0.3, floor: 1e-11}
  - {<<: *velocity, rate: pressure_l2, at_least: method.order - 0.3}
  - {value: velocity_l2, at_most: 3*mesh.h^(method.order + 1), regression: true, source: about twice our errors}
tiers:
  nightly:
    sweep:
      method.order: [2, 3, 4, 5, 6]
      mesh.h: [1/3, 1/6, 1/9, 1/12, 1/18, 1/24, 1/30, 1/48, 1/64]

parts:
  lid-at-rest:
    title: wrong data on the lid
    description: With no slip on the lid, the solution converges to another one.
    control: true
    bodies:
      lid: {velocity: ~}
    method: {order: 2}
    sweep:
      mesh.h: *quick-sizes
    checks: [*velocity]
