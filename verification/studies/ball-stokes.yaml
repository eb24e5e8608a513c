format: 1
name: ball-stokes
title: Stokes flow in a ball, mesh convergence
description: >-
  A known solution with no symmetry, inside the unit sphere. The boundary data are exactly zero, so
  the error in the geometry counts. A rate reaches its order if the fit is no more than 0.3 below it.
tags: [steady, exact, 3d]

# The velocity is fade · (x, y, z) × ∇(xy + z).
constants:
  fade: sin(1 - x^2 - y^2 - z^2)
domain:
  box: [[-1.1, -1.1, -1.1], [1.1, 1.1, 1.1]]
fluid: {model: stokes, viscosity: 1}
bodies:
  ball: {shape: {sphere: 1}, container: true}
exact:
  velocity: [fade*(y - x*z), fade*(y*z - x), fade*(x^2 - y^2)]
  pressure: (1 + z)*sin(x + y)
method: {order: 2, linear_solver: krylov}

# These sizes give 8, 10 and 12 cubes a side; nightly, 6 to 24.
sweep:
  mesh.h: [0.477, 0.382, 0.318]
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: &claim the best approximation}
  - {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3, source: *claim}
  - {rate: pressure_l2, against: mesh.h, at_least: method.order - 0.3, source: *claim}
  - {value: velocity_l2, at_most: 0.11*mesh.h^(method.order + 1), regression: true, source: about twice our errors}
tiers:
  nightly:
    sweep:
      - {method.order: [2], mesh.h: [0.477, 0.318, 0.239, 0.159]}
      - {method.order: [3], mesh.h: [0.636, 0.477, 0.382, 0.318]}
  full:
    sweep:
      - {method.order: [2], mesh.h: [0.477, 0.318, 0.239, 0.159, 0.12]}
      - {method.order: [3], mesh.h: [0.636, 0.477, 0.382, 0.318, 0.239, 0.191]}

parts:
  linear-geometry:
    title: flat cuts
    description: Flat cuts misplace the boundary by O(h²), which must cost the optimal rate.
    control: true
    method: {geometry: linear}
    sweep: {mesh.h: [0.636, 0.477, 0.382]}
    checks: [*l2]
  solution:
    title: The solution in the plane z = 0, and on the sphere
    mesh: {h: 0.477}
