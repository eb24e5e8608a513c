format: 1
name: beltrami
title: Oseen flow in a ball, mesh convergence
description: >-
  A Beltrami flow that is advected by itself, in the ball of Schott (2017), §3.5.7.2, at his larger
  viscosity. He states no reaction term, so there is none. A rate reaches its order if the fit is no
  more than 0.3 below it.
tags: [steady, exact, 3d]
from_tier: nightly

constants:
  a: pi/4
  A: exp(a*(x + y - 2*z))
  B: exp(a*(z + x - 2*y))
  C: exp(a*(y + z - 2*x))
domain:
  box: [[0.5, 0, 0], [1.5, 1, 1]]
fluid: {model: oseen, viscosity: 0.1, advection: exact}
bodies:
  ball: {shape: {sphere: 0.45}, centre: [1, 0.5, 0.5], container: true, velocity: exact}
exact:
  velocity: [a*(A - B), a*(C - A), a*(B - C)]
  pressure: 3*a^2*(1/A + 1/B + 1/C)
method: {order: 2, linear_solver: krylov}

# These sizes give 6 to 20 cubes a side.
sweep:
  - {method.order: [2], mesh.h: [0.217, 0.145, 0.109, 0.0867]}
  - {method.order: [3], mesh.h: [0.289, 0.217, 0.174, 0.145]}
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: &claim the best approximation}
  - {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3, source: *claim}
  - {rate: pressure_l2, against: mesh.h, at_least: method.order - 0.3, source: *claim}

parts:
  wrong-data:
    title: boundary data that are 1 % off
    control: true
    bodies:
      ball: {velocity: [1.01*a*(A - B), 1.01*a*(C - A), 1.01*a*(B - C)]}
    sweep:
      mesh.h: [0.289, 0.217, 0.174]
    checks: [*l2]
  solution:
    title: The solution in the plane z = 0.5, and on the sphere
    mesh: {h: 0.174}
  equal-order:
    title: Schott's own method, P1/P1 with the interior penalty
    description: He reports the rates of taylor-vortex's Oseen flow.
    method: {element: equal-order, order: 1, geometry: linear, ghost_penalty: jump, sigma: 35, linear_solver: automatic}
    sweep:
      fluid.viscosity: [0.1, 1e-4]
      mesh.h: [0.217, 0.145, 0.109, 0.0867]
    checks:
      - {<<: *l2, source: &schott "Schott (2017), §3.5.7.2"}
      - {rate: velocity_h1, against: mesh.h, at_least: 0.7, source: *schott}
      - {rate: pressure_l2, against: mesh.h, at_least: 1.2 + 0.5*(fluid.viscosity < 0.01), source: *schott}
