format: 1
title: Stokes flow in a ring, by the thesis's method
constants: {s: x^2 + y^2}
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
mesh: {h: 0.025}
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}}
  rim: {shape: {circle: sqrt(5/2)}, container: true}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*x*cos(pi*s)]
  pressure: sin(pi*s)
method: {order: 2, geometry: isoparametric}
output: {fields: false, mesh: true}
