format: 1
name: added-mass
title: The added mass of a disc and a sphere in a round vessel
description: >-
  A body of radius a is let go at the centre of a vessel of radius b, in a fluid of hardly any viscosity.
  By potential flow it takes along C times the mass that it displaces: (b² + a²)/(b² − a²) for a disc, and
  (b³ + 2a³)/(2b³ − 2a³) for a sphere. The lightest body has a hundredth of the fluid's density.
tags: [unsteady, free, exact]

constants:
  b: 2.5
  density: 2
  C: (b^2 + 1)/(b^2 - 1)
domain: {box: [[-2.6, -2.6], [2.6, 2.6]]}
mesh: {h: 0.45}
fluid: {model: navier-stokes, viscosity: 1e-9}
gravity: [0, -1]
bodies:
  body: {shape: {circle: 1}, density: density, free: [y]}
  vessel: {shape: {circle: b}, container: true}
time: {end: 0.04, step: 0.02}
method: {order: 3}

quantities:
  acceleration: body.velocity_y/t
sweep: &densities
  constants.density: [0.01, 2, 10]
checks:
  - &potential {value: acceleration, near: (1 - density)/(density + C), tolerance: 0.5%, source: potential flow}
tiers: &tiers
  nightly:
    mesh: {h: 0.15}
    method: {order: 4}
    checks: [{<<: *potential, tolerance: 0.01%}]

parts:
  sphere:
    title: A sphere
    constants: {C: (b^3 + 2)/(2*b^3 - 2)}
    domain: {coordinates: axisymmetric, box: [[0, -2.6], [2.6, 2.6]]}
    bodies: {body: {shape: {sphere: 1}}, vessel: {shape: {sphere: b}}}
    sweep: *densities
    checks: [*potential]
    tiers: *tiers

  narrow:
    title: a vessel that is 10 % narrower
    control: true
    bodies: {vessel: {shape: {circle: 0.9*b}}}
    output: {fields: false}
    checks: [*potential]
