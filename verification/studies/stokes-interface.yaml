format: 1
name: stokes-interface
title: A vortex across a circular interface
description: >-
  The problem of Kirchhart, Groß and Reusken (2016). The velocity has a kink, and the pressure the jump of
  Laplace's law. Only the force is derived from the solution: the solver must find both. A rate
  reaches its order if the fit is no more than 0.3 below it.
tags: [steady, exact, two-phase]

constants:
  outer: 10 # viscosity
  s: x^2 + y^2
  a: exp(-s)/outer + (1 - 1/outer)*exp(-4/9)
domain: {box: [[-1, -1], [1, 1]]}
mesh: {h: 0.1}
fluid: {model: stokes, viscosity: outer}
interface: {level_set: s - 4/9, fluid: {viscosity: 1}, tension: 1/3}
boundaries: {left: exact, right: exact, bottom: exact, top: exact}
exact:
  velocity: [-a*y, a*x]
  pressure: x^3 - 1/2
  inner: {velocity: [-exp(-s)*y, exp(-s)*x], pressure: x^3}

sweep:
  method.order: [2, 3]
  mesh.h: &sizes [0.28, 0.2, 0.14, 0.1, 0.07]
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7}
  - &h1 {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3}
  - {<<: *h1, rate: pressure_l2}
tiers:
  nightly:
    sweep:
      constants.outer: [1e-3, 10, 1e3]
      method.order: [2, 3, 4]
      mesh.h: [0.28, 0.2, 0.14, 0.1, 0.07, 0.05]
  full:
    sweep:
      constants.outer: [1e-3, 0.1, 10, 1e3]
      method.order: [2, 3, 4]
      mesh.h: [0.28, 0.2, 0.14, 0.1, 0.07, 0.05, 0.035]

parts:
  laplace:
    title: the Laplace form of the viscous term
    control: true
    method: {viscous_form: laplace}
    sweep: {mesh.h: [0.28, 0.2, 0.14, 0.1]}
    checks: [*l2]
