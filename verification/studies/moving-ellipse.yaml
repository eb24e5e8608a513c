format: 1
name: moving-ellipse
title: Taylor's vortices in an ellipse that breathes
description: >-
  Schott (2017), §3.6.4.1, with P1/P1 and the θ scheme. The solution is steady, so the error is that
  of carrying it from one domain to the next. The explicit extension is his projection. He lists no
  interior penalty for triangles. The main part takes that of tetrahedra, 0.01.
tags: [unsteady, moving, exact, equal-order]
labels: {last_error: velocity error in L²}

constants:
  a: 0.45*(0.75 + 0.25*cos(4*pi*t))
  b: 0.45*(0.75 + 0.25*cos(2*pi*t))
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 1/56}
fluid: {model: navier-stokes, viscosity: 1e-4}
bodies:
  ellipse: {shape: {level_set: sqrt((x/a)^2 + (y/b)^2) - 1}, centre: [0.5, 0.5], container: true, velocity: exact}
exact:
  velocity: [-cos(2*pi*x)*sin(2*pi*y), sin(2*pi*x)*cos(2*pi*y)]
  pressure: -(cos(4*pi*x) + cos(4*pi*y))/4
time: {end: 1, step: 0.005}
method:
  {element: equal-order, order: 1, geometry: linear, ghost_penalty: jump, sigma: 35, gamma: 0.05,
   integrator: theta, extension: explicit}
quantities: {last_error: step.velocity_l2}
from_tier: nightly

checks:
  - &error {value: last_error, reference: moving-ellipse/velocity_l2}
plots:
  - {series: last_error}
  - {field: speed}

parts:
  schemes:
    title: Backward Euler and BDF2
    description: He finds them alike. BDF2 needs two old levels, so both take this solver's extension.
    method: {integrator: multistep, extension: scaled}
    sweep:
      time.scheme: [bdf1, bdf2]
    checks: [*error]
  hexahedral-weight:
    title: The interior penalty that he lists for hexahedra, 0.05
    description: It damps the vortices more.
    method: {gamma_interior: 0.05}
    checks: [*error]
  coarse:
    title: half as many cells a side
    control: true
    mesh: {h: 1/28}
    output: {fields: false}
    checks: [*error]
