format: 1
name: cylinder-re800
title: Vortex shedding at Re = 800, with the interior penalty
description: >-
  Schott (2017), §3.6.2.1. He publishes no numbers, and no mesh: the shedding is developed by t = 3.25,
  and the forces stay smooth. The bounds are our reading of that.
tags: [unsteady, equal-order]
labels: {drag: "drag C_{D}", lift: "lift C_{L}"}
from_tier: nightly

constants:
  ramp: (1 - cos(pi*min(t, 1)))/2
domain: {box: [[0, 0], [2.2, 0.41]]}
mesh:
  h: 0.028
  refine:
    - {where: x < 0.7, h: 0.014}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, viscosity: 1.25e-4}
boundaries:
  left: {velocity: [6*ramp*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: 0.05}, centre: [0.2, 0.2]}
time: {end: 5, step: 0.01}
method: {element: equal-order, order: 1, geometry: linear, ghost_penalty: jump, sigma: 35, gamma: 0.05, gamma_interior: 0.05}

quantities:
  drag: 20*cylinder.force_x
  lift: 20*cylinder.force_y
  early: {max: abs(lift), from: 2.75, to: 3.25}
  late: {max: abs(lift), from: time.end - 1}
  developed: early/late
  noise: {noise: lift, from: 3.25, smooth: 0.03}
  roughness: noise/late
checks:
  - &shed {value: late, at_least: 1, title: Vortices are shed at least as strongly as at Re = 100}
  - {value: late, at_most: 5, regression: true, source: about twice our value}
  - {value: developed, between: [0.75, 1.33]}
  - {value: roughness, at_most: 0.02}
plots:
  - {series: [drag, lift]}
  - {field: speed, mesh: false}
output: {times: [3.25], fields: false}
tiers:
  full:
    mesh: {h: 0.014, refine: [{where: x < 0.7, h: 0.007}, {where: cut, levels: 2}]}
    time: {end: 8}

parts:
  viscous:
    title: twenty times the viscosity
    description: At Re = 40 no vortices are shed.
    control: true
    mesh: {refine: [{where: cut, levels: 2}]}
    time: {step: 0.02}
    spoil: {viscosity: 20}
    quantities: {noise: ~, roughness: ~}
    output: {fields: false}
    checks: [*shed]
