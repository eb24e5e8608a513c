format: 1
name: space-time-shedding
title: Vortex shedding at Re = 100 with dG(1)
description: >-
  The problem of dfg2d-2 as in Anselmann and Bause, §5.2, against their body-fitted run. Their cut
  meshes miss its lift by 8 % with 370,000 unknowns, and by 0.13 % with 1.5 million. So this run has the
  mesh and the order 4 of dfg2d-2, which leave the error in time; the full tier has their order 2. Their
  extension's weight, γ/ν, stiffens the boundary layer on a coarse mesh, so both take the default one.
tags: [unsteady, published, space-time]
from_tier: nightly

constants: {peak: 1.5, mean: 2*peak/3, diameter: 0.1}
domain: {box: [[0, 0], [2.2, 0.41]]}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2]}
fluid: {model: navier-stokes, viscosity: 1e-3, initial: stokes}
mesh:
  h: 0.08
  refine:
    - {where: x < 0.7, h: 0.04}
    - {where: cut, levels: 2}
time: {end: 6, step: 1/80}
method: {order: 4, integrator: dg1}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  drag_min: {min: drag, from: time.end - 1}
  drag_max: {max: drag, from: time.end - 1}
  lift_min: {min: lift, from: time.end - 1}
  lift_max: {max: lift, from: time.end - 1}
  lift_frequency: {frequency: lift, from: time.end - 1}
checks:
  - {value: drag_min, reference: anselmann-bause/drag_min, tolerance: 1%}
  - {value: drag_max, reference: anselmann-bause/drag_max, tolerance: 1%}
  - {value: lift_min, reference: anselmann-bause/lift_min, tolerance: 2%}
  - {value: lift_max, reference: anselmann-bause/lift_max, tolerance: 2%}
  - {value: lift_frequency, reference: anselmann-bause/lift_frequency, tolerance: 1%}
plots:
  - {series: [lift_max, drag_max], from: time.end - 1}
tiers:
  full:
    mesh: {h: 0.02, refine: [{where: x < 0.7, h: 0.01}, {where: cut, levels: 3}]}
    time: {end: 9, step: 0.005}
    method: {order: 2, sigma: 35, sigma_normal: 35}
