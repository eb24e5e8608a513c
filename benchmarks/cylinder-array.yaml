format: 1
name: cylinder-array
title: Stokes flow through a square array of cylinders
description: >-
  One periodic cell, with a cylinder that lies across its corner. A uniform force stands for the mean
  pressure gradient. The drag is the pressure drop times the cell's side, over the viscosity and the mean speed.
  The cylinders would touch at a solid fraction of π/4.
tags: [steady, periodic]

constants: {fraction: 0.2, radius: sqrt(fraction/pi)}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.1, refine: [{where: cut, levels: 1}]}
fluid: {model: stokes, viscosity: 1, force: [1, 0]}
boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}
bodies:
  cylinder: {shape: {circle: radius}, centre: [0.13, 0.91]}
method: {order: 4}

quantities:
  drag: 1/right.flow_rate
  balance: cylinder.force_x/(1 - fraction)
sweep:
  constants.fraction: [0.05, 0.2, 0.4, 0.5, 0.6]
checks:
  - &sparse {value: drag, reference: cylinder-array/drag-0.05, tolerance: 0.1%, where: fraction == 0.05}
  - &fifth {<<: *sparse, reference: cylinder-array/drag-0.2, where: fraction == 0.2}
  - &two-fifths {<<: *sparse, reference: cylinder-array/drag-0.4, where: fraction == 0.4}
  - &half {<<: *sparse, reference: cylinder-array/drag-0.5, where: fraction == 0.5}
  - &three-fifths {<<: *sparse, reference: cylinder-array/drag-0.6, where: fraction == 0.6}
  - &balance {value: balance, near: 1, tolerance: 0.1%, source: the cylinder bears all the force on the fluid}
plots: [{x: constants.fraction, y: drag, scale: log-y}]
tiers:
  nightly:
    mesh: {h: 0.05}
    method: {order: 5}
    sweep:
      constants.fraction: [0.05, 0.2, 0.4, 0.5, 0.6, 0.7, 0.75]
    checks:
      - *sparse
      - *fifth
      - *two-fifths
      - *half
      - *three-fifths
      - {<<: *sparse, reference: cylinder-array/drag-0.7, where: fraction == 0.7}
      - <<: *sparse
        reference: cylinder-array/drag-0.75
        where: fraction == 0.75
        known:
          cause: the published drag of the densest array is 1 % low
          evidence: >-
            A body-fitted computation with NGSolve, of order 6 on a quarter of the cell and with no periodic
            sides, gives 127531.591 on two meshes. It has the other six published values within a unit of the last digit.
            The lubrication limit, 9π/(2√2) over the gap to the power 5/2, gives 127423.
          value: 127531.6
          tolerance: 0.01%
      - *balance

parts:
  slip-walls:
    title: Slip walls in place of the bottom and the top
    description: They mirror the cylinder, where periodic sides repeat it.
    control: true
    boundaries: {bottom: slip, top: slip}
    output: {fields: false}
    checks: [*fifth]

  travelling:
    title: The array towed through the periodic sides
    description: >-
      The cylinder crosses two sides, and the refinement follows it. Inertia is negligible, so the flow relative
      to it is that of the array at rest.
    mesh: {h: 0.12, refine: [{where: cut, levels: 1, follow: true}]}
    fluid: {density: 1e-6}
    bodies: {cylinder: {centre: [0.6 + 0.03*t, 0.55 + 0.03*t]}}
    time: {end: 30, step: 1}
    method: {order: 3}
    quantities: {drag: 1/(right.flow_rate - 0.03), meshes: remeshings}
    checks:
      - *fifth
      - *balance
      - {value: meshes, at_least: 2, source: the cylinder leaves the first refinement}
    plots: [{series: balance}]
    output: {fields: false}

  spheres:
    title: A simple cubic array of spheres
    description: The drag is over that of one sphere in open fluid, at the mean speed.
    constants: {fraction: 0.125, radius: (3*fraction/(4*pi))^(1/3)}
    domain: {box: [[0, 0, 0], [1, 1, 1]]}
    mesh: {h: 0.3, refine: ~}
    fluid: {force: [1, 0, 0]}
    boundaries: {back: periodic, front: periodic}
    bodies: {cylinder: ~, ball: {shape: {sphere: radius}, centre: [0.13, 0.91, 0.05]}}
    method: {order: 2}
    quantities:
      drag: 1/(6*pi*radius*right.flow_rate)
      balance: ball.force_x/(1 - fraction)
    checks:
      - &spheres {value: drag, reference: cylinder-array/spheres-0.125, tolerance: 1%}
      - *balance
    output: {fields: false}
    tiers:
      nightly:
        mesh: {h: 0.2}
        method: {order: 3}
        checks: [{<<: *spheres, tolerance: 0.1%}, *balance]
