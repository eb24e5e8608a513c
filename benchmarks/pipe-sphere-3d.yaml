format: 1
name: pipe-sphere-3d
title: A sphere in a pipe, in 3D
description: >-
  The flow of pipe-sphere without its symmetry. The pipe, along y, and the sphere are both cut out of
  a box of tetrahedra, and neither is centred in the mesh.
tags: [steady, published, 3d]
from_tier: nightly

constants: {peak: 0.2, mean: pi*peak/3}
domain:
  box: [[-1.03, 0, -1.07], [1.11, 3, 1.07]]
mesh:
  h: 0.47
  refine:
    - {where: x^2 + (y - 1.5)^2 + z^2 < 0.6^2, h: 0.24}
fluid: {model: navier-stokes, density: 1, viscosity: 0.01}
boundaries:
  top: {velocity: [0, peak*(x^2 + z^2 - 1), 0]}
  bottom: do-nothing
bodies:
  pipe: {shape: {level_set: sqrt(x^2 + z^2) - 1}, container: true}
  sphere: {shape: {sphere: 0.5}, centre: [0, 1.5, 0]}
method: {order: 2}

quantities:
  drag_coefficient: -2*sphere.force_y/mean^2
  side_force: sqrt(sphere.force_x^2 + sphere.force_z^2)/abs(sphere.force_y)
checks:
  - &drag {value: drag_coefficient, reference: pipe-sphere/drag_coefficient, tolerance: 0.5%}
  - {value: side_force, at_most: 0.005, source: symmetry}

parts:
  linear-geometry:
    title: flat cuts
    description: A faceted sphere in a faceted pipe must miss the drag.
    control: true
    mesh: {refine: ~}
    method: {geometry: linear}
    output: {fields: false}
    checks: [*drag]
