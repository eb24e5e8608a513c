format: 1
name: hadamard-drop
title: A drop that rises in creeping flow
description: >-
  The solution of Hadamard and Rybczynski, in the drop's frame and with exact data on the walls. It needs
  no force but gravity. The drop keeps its shape, and its mean velocity is zero. A rate reaches its order
  if the fit is no more than 0.3 below it.
tags: [steady, exact, two-phase, axisymmetric]

constants:
  ratio: 1 # of the drop's viscosity to the liquid's
  U: 2*(1 + ratio)/(3*(2 + 3*ratio))
  s: sqrt(x^2 + y^2)
  A: (2 + 3*ratio)/(2*(1 + ratio))
  B: ratio/(2*(1 + ratio))
  slope: A/s^3 - 3*B/s^5
domain: {coordinates: axisymmetric, box: [[0, -3], [3, 3]]}
mesh: {h: 0.2}
fluid: {model: stokes, density: 2, viscosity: 1}
interface: {level_set: x^2 + y^2 - 1, fluid: {density: 1, viscosity: ratio}, tension: 1}
gravity: [0, -1]
boundaries: {right: exact, bottom: exact, top: exact}
exact:
  velocity: [U/2*x*y*slope, -U*(1 - A/s + B/s^3 + x^2*slope/2)]
  pressure: -2*y + U*A*y/s^3
  inner:
    velocity: [U*x*y/(2*(1 + ratio)), U*(1 - 2*x^2 - y^2)/(2*(1 + ratio))]
    pressure: 2 - y - 5*ratio*U*y/(1 + ratio)
quantities: {drift: abs(interface.velocity_y)/U}

sweep:
  mesh.h: &sizes [0.28, 0.2, 0.14, 0.1]
checks:
  - &l2 {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7}
  - &h1 {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3}
  - &pressure {<<: *h1, rate: pressure_l2}
tiers:
  nightly:
    sweep:
      constants.ratio: [0.01, 1, 100]
      method.order: [2, 3, 4]
      mesh.h: [0.28, 0.2, 0.14, 0.1, 0.07]
    checks: &all
      - *l2
      - *h1
      - *pressure
      - {value: drift, where: method.order >= 3 and mesh.h <= 0.1, at_most: 1e-6}
  full:
    sweep:
      constants.ratio: [0.001, 0.01, 1, 100, 1000]
      method.order: [2, 3, 4]
      mesh.h: [0.28, 0.2, 0.14, 0.1, 0.07, 0.05]
    checks: *all

parts:
  3d:
    title: A quarter of the drop in 3D, with an interface that is free to move
    description: In one unit of time it would rise by 0.27 radii, if the walls did not move with it.
    constants: {s: sqrt(x^2 + y^2 + z^2)}
    domain: {coordinates: cartesian, box: [[0, -1.6, 0], [1.6, 1.6, 1.6]]}
    mesh: {h: 0.75}
    interface: {level_set: s - 1}
    boundaries: {left: slip, back: slip, front: exact}
    gravity: [0, -1, 0]
    exact:
      velocity: [U/2*x*y*slope, -U*(1 - A/s + B/s^3 + (x^2 + z^2)*slope/2), U/2*z*y*slope]
      inner: {velocity: [U*x*y/(2*(1 + ratio)), U*(1 - 2*x^2 - 2*z^2 - y^2)/(2*(1 + ratio)), U*z*y/(2*(1 + ratio))]}
    time: {end: 1, step: 1/2}
    quantities: {volume: 3*interface.volume/pi}
    checks:
      - {value: drift, at_most: 0.02}
      - {value: volume, near: 1, tolerance: 1%}
    output: {fields: false}
    tiers:
      nightly:
        mesh: {h: 0.35}
        time: {step: 1/8}
        checks:
          - {value: drift, at_most: 2e-3}
          - {value: volume, near: 1, tolerance: 0.1%}
  no-hoop:
    title: no hoop term in the tension
    control: true
    method: {omit: hoop_tension}
    sweep: {mesh.h: [0.4, 0.28, 0.2, 0.14]}
    checks: [*pressure]
