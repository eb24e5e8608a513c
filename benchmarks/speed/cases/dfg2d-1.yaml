format: 1
title: DFG 2D-1 at the highest order
constants: {peak: 0.3, mean: 2*peak/3, diameter: 0.1, size: 0.1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: 2*size
  refine:
    - {where: x < 0.5, h: size}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2]}
method: {order: 8}
quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
output: {fields: false}
