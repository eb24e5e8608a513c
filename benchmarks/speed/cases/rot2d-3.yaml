format: 1
title: The unsteady rotating cylinder, by the thesis's method
constants: {peak: 1.5*sin(pi*t/8), diameter: 0.1, size: 0.16, near: size/8, levels: 0}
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
time: {end: 8, step: 1/1000, scheme: sbdf2}
method: {order: 2, geometry: isoparametric, force: stress}
quantities:
  drag_max: {max: 2*cylinder.force_x/diameter}
  lift_max: {max: 2*cylinder.force_y/diameter}
  torque_max: {max: 4*cylinder.torque/diameter^2}
  pressure_difference_end: p(0.15, 0.2) - p(0.25, 0.2)
  omega_star_max: {max: cylinder.omega*diameter/2}
output: {fields: false, mesh: true}
