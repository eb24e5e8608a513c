format: 1
name: ring-stokes
title: Stokes flow in a ring, mesh convergence
description: >-
  A known solution between two circles. The boundary data are exactly zero, and not the exact
  solution on the discrete boundary, which would hide the error in the geometry. A rate reaches its
  order if the fit is no more than 0.3 below it.
tags: [steady, exact]
reproduces: [figure-3.6]
highlight: {topic: Convergence, check: velocity_l2, figure: velocity_l2}
errata: [ring/radii, ring/level-set]

constants:
  s: x^2 + y^2
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}}
  rim: {shape: {circle: sqrt(5/2)}, container: true}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*x*cos(pi*s)]
  pressure: sin(pi*s)
method: {geometry: isoparametric}

sweep: &quick
  method.order: [2, 3]
  mesh.h: [0.2, 0.1, 0.05]
checks: &optimal-rates
  - rate: velocity_l2
    against: mesh.h
    at_least: method.order + 0.7
    source: &claim von Wahl (2021), Figure 3.6
  - {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3, source: *claim}
  - {rate: pressure_l2, against: mesh.h, at_least: method.order - 0.3, source: *claim}
  - value: velocity_l2
    at_most: if(method.order == 2, 200 + 3000*mesh.h, 700)*mesh.h^(method.order + 1)
    regression: true
    source: about twice our errors at k = 2 and 3
tiers:
  nightly: &nightly
    sweep:
      method.order: [2, 3, 4, 5]
      mesh.h: [0.2, 0.14, 0.1, 0.07, 0.05, 0.035]
  full:
    sweep:
      method.order: [2, 3, 4, 5]
      mesh.h: [0.4, 0.28, 0.2, 0.14, 0.1, 0.07, 0.05, 0.035, 0.024, 0.016]

parts:
  curved:
    title: The same rates with curved quadrature on a straight mesh
    method: {geometry: curved}
    sweep: {<<: *quick, method.order: [2]}
    checks: *optimal-rates
    tiers:
      nightly: *nightly
  linear-geometry:
    title: straight cuts at k = 3
    description: Straight cuts misplace the boundary by O(h²), which must cost the optimal rate.
    control: true
    method: {geometry: linear, order: 3}
    sweep:
      mesh.h: [0.2, 0.1, 0.05]
    checks:
      - {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: *claim}
  solution:
    title: The solution at k = 4 and h = 0.25
    reproduces: [figure-3.3]
    mesh: {h: 0.25}
    method: {order: 4}
    checks: [{value: velocity_l2, at_most: 0.136, source: a hundredth of the solution's norm}]
