format: 1
title: The steady rotating cylinder, by the thesis's method
constants: {peak: 0.3, mean: 2*peak/3, diameter: 0.1, size: 0.16, near: size/8, levels: 3}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: size
  refine:
    - {where: x <= 0.7, h: near}
    - {where: cut, levels: levels}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2], density: 10, free: [rotation]}
method: {order: 3, geometry: isoparametric, force: stress}
quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  pressure_difference: p(0.15, 0.2) - p(0.25, 0.2)
  omega_star: cylinder.omega*diameter/(2*mean)
output: {fields: false, mesh: true}
