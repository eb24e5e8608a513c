format: 1
title: Stokes flow inside a moving disc, by the thesis's method
constants: {s: (x - t)^2 + y^2}
domain:
  box: [[-1, -1], [2, 1]]
mesh: {h: 0.05}
fluid: {model: stokes, viscosity: 0.01}
bodies:
  disc: {shape: {circle: sqrt(1/2)}, container: true, centre: [t, 0], velocity: [0, 0]}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*(x - t)*cos(pi*s)]
  pressure: sin(pi*s) - 2/pi
time: {end: 1, step: 1/40, scheme: bdf2}
method:
  {order: 2, geometry: isoparametric, extension: wrl, extension_zone: strip, gamma: 1, start_steps: 1}
output: {fields: false, mesh: true}
