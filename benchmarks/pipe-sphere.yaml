format: 1
name: pipe-sphere
title: A sphere in a pipe, axisymmetric
description: >-
  Steady Navier–Stokes flow down a pipe of radius 1, past a sphere of radius 0.5; x is the radius
  and y the axis. The main part uses this solver's defaults: curved geometry and flux forces.
tags: [steady, published, axisymmetric]
labels: {drag_coefficient: "drag C_{D}"}

constants: {peak: 0.2, mean: pi*peak/3}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [1, 3]]
mesh: {h: 0.12}
fluid: {model: navier-stokes, density: 1, viscosity: 0.01}
boundaries:
  left: axis
  top: {velocity: [0, peak*(x^2 - 1)]}
  bottom: do-nothing
bodies:
  sphere: {shape: {sphere: 0.5}, centre: [0, 1.5]}
method: {order: 3}

quantities:
  drag_coefficient: -2*sphere.force_y/mean^2
  seconds: seconds
  unknowns: unknowns
checks:
  - &drag {value: drag_coefficient, reference: &reference pipe-sphere/drag_coefficient, tolerance: 1e-3}
output: {fields: false}
compare:
  published: [{table: table-6.2, each: order}]
tiers:
  nightly:
    mesh:
      h: 0.12
      refine:
        - {where: cut, levels: 1}
    method: {order: 5}
    checks:
      - {<<: *drag, tolerance: 2e-6}

parts:
  linear-geometry:
    title: straight cuts
    description: The quick tier's run with a faceted sphere must miss the drag.
    control: true
    method: {geometry: linear}
    output: {fields: false}
    checks: [*drag]

  table-6.2:
    title: The thesis's method on uniform meshes
    reproduces: [table-6.2]
    method: &thesis-method {geometry: isoparametric, force: stress}
    sweep:
      method.order: [2, 3]
      mesh.h: [0.24, 0.12]
    checks: [{table: table-6.2, at_most: 2}]
    tables:
      - published: table-6.2
        match: {h_max: mesh.h, order: method.order}
        columns: [drag_coefficient, unknowns, seconds]
        references: {drag_coefficient: *reference}
    plots:
      - {x: mesh.h, y: drag_coefficient, error_from: *reference}
    tiers:
      full:
        sweep:
          - method.order: [2, 3]
            mesh.h: [0.24, 0.12, 0.06, 0.03, 0.015, 0.0075]
          - method.order: [4]
            mesh.h: [0.24, 0.12, 0.06, 0.03, 0.015]

  solution:
    title: The flow at k = 4
    description: The thesis's mesh has h = 0.06. Below the full tier this one is coarser.
    reproduces: [figure-6.3]
    method: {<<: *thesis-method, order: 4}
    checks: [{<<: *drag, tolerance: 1%}]
    tiers:
      full:
        mesh: {h: 0.06}
