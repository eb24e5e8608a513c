format: 1
title: The settling rubber ball, by the thesis's method
constants: {radius: 0.011, release: 0.1461203, size: 0.002}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [0.055, 0.2]]
mesh:
  h: 4*size
  refine:
    - {where: x < 4*radius/3, h: size}
fluid: {model: navier-stokes, density: 1141, viscosity: 0.008}
gravity: [0, -9.807]
boundaries: {left: axis, top: slip}
bodies:
  ball: {shape: {sphere: radius}, centre: [0, release + radius], density: 1361, free: [y]}
time: {end: 1, step: 1/500, scheme: bdf2, stop: ball.y < 2.9*radius}
method:
  {order: 2, geometry: isoparametric, sigma: 400, force: stress, extension: wrl, extension_zone: strip,
   strip_factor: 2, gamma: 0.1, gamma_extension: 0.01/1141^2, start_steps: 1}
quantities:
  t0: {value: t, when: ball.y - release}
  t_star: {value: t - t0, when: &there ball.y - 3*radius}
  v_star: {value: ball.velocity_y, when: *there}
  f_star: {value: ball.force_y, when: *there}
output: {fields: false, mesh: true}
