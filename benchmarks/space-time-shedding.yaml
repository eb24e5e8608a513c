format: 1
name: space-time-shedding
include: dfg2d-2
title: Vortex shedding at Re = 100 with dG(1)
description: >-
  The problem of dfg2d-2 as in Anselmann and Bause, §5.2, against their body-fitted run. Their cut
  meshes miss its lift by 8 % with 370,000 unknowns, and by 0.13 % with 1.5 million. So this run has the
  mesh and the order 4 of dfg2d-2, which leave the error in time; the full tier has their order 2. Their
  extension's weight, γ/ν, stiffens the boundary layer on a coarse mesh, so both take the default one.
tags: [unsteady, published, space-time]
labels: {drag: "drag C_{D}", lift: "lift C_{L}"}
from_tier: nightly

mesh:
  h: 0.08
  refine:
    - {where: x < 0.7, h: 0.04}
    - {where: cut, levels: 2}
time: {end: 6, step: 1/80}
method: {order: 4, integrator: dg1}

checks:
  - {value: drag_min, reference: anselmann-bause/drag_min, tolerance: 1%}
  - {value: drag_max, reference: anselmann-bause/drag_max, tolerance: 1%}
  - {value: lift_min, reference: anselmann-bause/lift_min, tolerance: 2%}
  - &lift {value: lift_max, reference: anselmann-bause/lift_max, tolerance: 2%}
  - {value: lift_frequency, reference: anselmann-bause/lift_frequency, tolerance: 1%}
plots:
  - {series: [lift_max, drag_max], from: time.end - 1}
tiers:
  full:
    mesh: {h: 0.02, refine: [{where: x < 0.7, h: 0.01}, {where: cut, levels: 3}]}
    time: {end: 9, step: 0.005}
    method: {order: 2, sigma: 35, sigma_normal: 35}

parts:
  printed:
    title: Their order and their penalties, on a mesh with as many unknowns as the main part's
    description: It is shown, and not judged. They too miss the bounds on all but their finest mesh.
    mesh: {h: 0.04, refine: [{where: x < 0.7, h: 0.02}, {where: cut, levels: 2}]}
    method: {order: 2, sigma: 35, sigma_normal: 35, gamma_extension: 0.01}
    tables:
      - columns: [drag_min, drag_max, lift_min, lift_max, lift_frequency]
        references:
          {drag_min: anselmann-bause/drag_min, drag_max: anselmann-bause/drag_max, lift_min: anselmann-bause/lift_min,
           lift_max: anselmann-bause/lift_max, lift_frequency: anselmann-bause/lift_frequency}
    plots: [{series: lift_max, from: time.end - 1}]
    output: {fields: false}

  first-order:
    title: dG(0) with long steps
    description: Its damping must cost the lift.
    control: true
    time: {step: 1/25}
    method: {order: 3, integrator: dg0}
    checks: [*lift]
    plots: []
    output: {fields: false}
