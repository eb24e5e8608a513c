format: 1
name: settling-sphere
title: A sphere settles in a pipe, in 3D and in axisymmetry
description: >-
  The same fall twice, to about Re = 4. In 3D the pipe is cut out of a box, and the sphere is free to
  move and turn in every direction. The two solutions are ours, so this judges their agreement only.
tags: [unsteady, free, 3d]
labels: {fall: way down}
from_tier: nightly

constants: {r2: x^2 + z^2}
domain: {box: [[-2.55, 0, -2.6], [2.65, 7.8, 2.6]]}
mesh:
  h: 1.13
  refine:
    - {where: r2 < 1 and abs(y - 3.9) < 1.7, h: 0.57}
fluid: {model: navier-stokes, density: 1, viscosity: 0.3}
gravity: [0, -3, 0]
bodies:
  pipe: {shape: {level_set: sqrt(r2) - 2.5}, container: true}
  ball: {shape: {sphere: 1}, centre: [0, 4.6, 0], density: 2, free: [x, y, z, rotation]}
time: {end: 2.4, step: 0.2}
method: {order: 2}

quantities:
  speed: -ball.velocity_y
  fall: 4.6 - ball.y
sweep:
  - domain.coordinates: [cartesian]
    domain.box: [[[-2.55, 0, -2.6], [2.65, 7.8, 2.6]]]
    gravity: [[0, -3, 0]]
    bodies.ball.centre: [[0, 4.6, 0]]
    bodies.ball.free: [[x, y, z, rotation]]
    constants.r2: [x^2 + z^2]
    method.order: [2]
  - domain.coordinates: [axisymmetric]
    domain.box: [[[0, 0], [2.65, 7.8]]]
    gravity: [[0, -3]]
    bodies.ball.centre: [[0, 4.6]]
    bodies.ball.free: [[y]]
    constants.r2: [x^2]
    method.order: [5]
checks: &agreement
  - {spread: speed, at_most: 1.02}
  - {spread: fall, at_most: 1.02}
plots:
  - {series: [speed, fall]}

parts:
  heavier:
    title: a gravity that is 10 % high
    description: In axisymmetry, beside the same run with the right gravity.
    control: true
    constants: {r2: x^2}
    domain: {coordinates: axisymmetric, box: [[0, 0], [2.65, 7.8]]}
    gravity: [0, -3]
    bodies: {ball: {centre: [0, 4.6], free: [y]}}
    method: {order: 5}
    sweep: {spoil.gravity: [1, 1.1]}
    checks: *agreement
    plots: []
