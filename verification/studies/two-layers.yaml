format: 1
name: two-layers
title: Two layers of fluid between a wall and a lid
description: >-
  Couette and Poiseuille flow at once. The velocity is a parabola in each layer, with a kink between
  them, so Taylor–Hood elements on both sides of the interface hold it exactly, however it cuts the mesh.
  The mesh has a line at y = 0.5.
tags: [steady, exact, two-phase]

constants:
  level: 0.37
  ratio: 1000 # of the upper layer's viscosity to the lower's
  shear: (1 + level^2/2 + (1 - level^2)/(2*ratio))/(level + (1 - level)/ratio)
  speed: 1 + 1/(8*min(ratio, 1)) # about the greatest
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.15}
fluid: {model: stokes, viscosity: ratio}
interface: {level_set: y - level, fluid: {viscosity: 1}}
boundaries: {left: exact, right: exact, bottom: exact, top: exact}
exact:
  velocity: [1 + (shear*(y - 1) - (y^2 - 1)/2)/ratio, 0]
  pressure: -x
  inner: {velocity: [shear*y - y^2/2, 0], pressure: -x}
quantities: {at_interface: "u(0.5, level)/(shear*level - level^2/2)"}

sweep:
  constants.ratio: [1e-3, 1, 1e3]
  constants.level: [0.37, 0.5 - 1e-12, 0.5, 0.5 + 1e-12]
checks:
  - &exact {value: velocity_l2, at_most: 1e-9*speed/2}
  - {value: velocity_h1, at_most: 1e-9*speed}
  - {value: pressure_l2, at_most: 1e-9*(1 + shear)}
  - {value: at_interface, near: 1, tolerance: 1e-9}
tiers:
  nightly:
    sweep:
      method.order: [2, 3, 4]
      constants.ratio: [1e-3, 1, 1e3]
      constants.level: [0.37, 0.5 - 1e-12, 0.5, 0.5 + 1e-12]
  full:
    sweep:
      method.order: [2, 3, 4]
      constants.ratio: [1e-3, 1, 1e3]
      constants.level: [0.37, 0.5 - 1e-3, 0.5 - 1e-6, 0.5 - 1e-12, 0.5, 0.5 + 1e-12, 0.5 + 1e-6, 0.5 + 1e-3]

parts:
  shared:
    title: one velocity space for both fluids
    control: true
    method: {velocity_space: shared}
    output: {fields: false}
    checks: [*exact]
