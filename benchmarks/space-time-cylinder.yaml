format: 1
name: space-time-cylinder
title: A cylinder that swings in a channel at Re = 400, with dG(1)
description: >-
  Anselmann and Bause, §5.4, a test of robustness with no published numbers. The run must end without
  a divided step. The bounds on the force are ours: half of ρU²d/2, and ten times it. Below the full tier the mesh and the
  step are coarser than theirs, and the run ends at the time of their first picture.
tags: [unsteady, moving, space-time]
labels: {largest_force: "force |F|"}
from_tier: nightly

domain: {box: [[0, 0], [3, 1]]}
mesh: {h: 1/16}
fluid: {model: navier-stokes, viscosity: 1e-3}
boundaries:
  left: {velocity: ["6*min(t, 1)*y*(1 - y)", 0]}
  right: do-nothing
bodies:
  disc: {shape: {circle: 0.2}, centre: [1.545 + 0.8*sin(0.5*t), 0.6]}
time: {end: 10.12, step: 0.04}
method: {order: 2, integrator: dg1, sigma: 35, sigma_normal: 35, gamma: 1, gamma_extension: 1}

quantities:
  largest_force: {max: sqrt(disc.force_x^2 + disc.force_y^2), from: 1}
  retried_steps: retried_steps
checks:
  - {value: retried_steps, at_most: 0}
  - {value: largest_force, at_most: 10*1.5^2*0.4/2}
  - &pushed {value: largest_force, at_least: 0.5*1.5^2*0.4/2}
plots:
  - {series: largest_force, from: 0.2}
  - {field: speed, mesh: false}
  - {field: pressure, mesh: false}
output: {times: [10.12, 29], fields: false}
tiers:
  full:
    mesh: {h: 1/128}
    time: {end: 29, step: 0.01}

parts:
  becalmed:
    title: a tenth of the inflow
    control: true
    time: {end: 1.2}
    spoil: {inflow: 0.1}
    checks: [*pushed]
    plots: []
    output: {fields: false}
