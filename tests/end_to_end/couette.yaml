format: 1
name: couette
title: Shear flow over a floor that cuts the mesh
constants: {floor: 0.23, shear: 2}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.25}
fluid: {model: stokes, viscosity: 3}
boundaries: {left: exact, right: exact, top: exact}
bodies:
  ground: {shape: {level_set: y - floor}}
exact: {velocity: [shear*(y - floor), 0]}
quantities:
  drag: ground.force_x
checks:
  - {value: drag, near: 3*shear, tolerance: 1e-8}
output: {fields: false}
