format: 1
name: rot2d-1
title: Freely rotating cylinder in a channel, Re = 20
description: >-
  The cylinder turns at the rate where its torque vanishes. The main part uses this solver's
  defaults: curved geometry and flux forces. The thesis's tables use its own choices: isoparametric
  geometry, the stress integral, and h_max/8 for x ≤ 0.7.
tags: [steady, published]
reproduces: [table-3.1]
highlight: {topic: Rotating obstacle, check: drag, figure: speed}

constants: {peak: 0.3, mean: 2*peak/3, diameter: 0.1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: 0.12
  refine:
    - {where: x < 0.5, h: 0.03}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder:
    shape: {circle: diameter/2}
    centre: [0.2, 0.2]
    density: 10
    free: [rotation]
method: {order: 4}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  torque: 4*cylinder.torque/(mean^2*diameter^2)
  pressure_difference: p(0.15, 0.2) - p(0.25, 0.2)
  omega_star: cylinder.omega*diameter/(2*mean)
checks:
  - &drag {value: drag, reference: rot2d-1/drag, tolerance: 1e-4}
  - {value: lift, reference: rot2d-1/lift, tolerance: 1e-5}
  - {value: pressure_difference, reference: rot2d-1/pressure_difference, tolerance: 2e-4}
  - {value: omega_star, reference: rot2d-1/omega_star, tolerance: 5e-6}
tables:
  - published: table-3.1
    columns: [drag, lift, pressure_difference, omega_star]
    references: &references
      drag: rot2d-1/drag
      lift: rot2d-1/lift
      pressure_difference: rot2d-1/pressure_difference
      omega_star: rot2d-1/omega_star
output: {fields: true, window: [[0.05, 0.08], [0.4, 0.32]]}
compare:
  published:
    # Unknowns a cell, times the cells: those of the two zones, and of each level round the cylinder.
    - {table: table-3.3, each: order, unknowns: 4.5*42.7/h_max^2}
    - table: table-3.6
      each: order
      unknowns: (3*order^2 - 2*order + 1)/2*(42.7/h_max^2 + 20*(2^cut_refinements - 1)/h_max)
tiers:
  nightly:
    mesh:
      h: 0.08
      refine:
        - {where: x < 0.7, h: 0.02}
        - {where: cut, levels: 3}
    method: {order: 5}
    checks:
      - {value: drag, reference: rot2d-1/drag, tolerance: 2e-7}
      - {value: lift, reference: rot2d-1/lift, tolerance: 2e-8}
      - {value: pressure_difference, reference: rot2d-1/pressure_difference, tolerance: 1e-5}
      - {value: omega_star, reference: rot2d-1/omega_star, tolerance: 1e-8}

parts:
  linear-geometry:
    title: straight cuts
    description: The quick tier's run with a polygon for the circle must miss the drag.
    control: true
    method: {geometry: linear}
    output: {fields: false}
    checks: [*drag]

  # Below the full tier, each table holds a few rows that are coarser than the thesis's.
  table-3.3:
    title: Uniform refinement at k = 2
    reproduces: [table-3.3]
    constants: &sizes {h_max: 0.32, cut_refinements: 0}
    mesh: &thesis-mesh
      h: h_max
      refine:
        - {where: x <= 0.7, h: h_max/8}
        - {where: cut, levels: cut_refinements}
    method: &thesis-method {order: 2, geometry: isoparametric, force: stress}
    sweep:
      constants.h_max: [0.32, 0.16]
    tables:
      - &table
        published: table-3.3
        match: {order: method.order, h_max: constants.h_max}
        columns: [drag, lift, torque, pressure_difference, omega_star]
        references: *references
    tiers:
      full:
        sweep:
          constants.h_max: [0.08, 0.04, 0.02, 0.01]
        checks: [{table: table-3.3, at_most: 2}]

  table-3.4: &cut-refinement
    title: Refinement of the cut cells at k = 2
    reproduces: [table-3.4]
    constants: *sizes
    mesh: *thesis-mesh
    method: *thesis-method
    sweep:
      constants.cut_refinements: [1, 3]
    tables:
      - &refined-table
        <<: *table
        published: table-3.4
        match:
          order: method.order
          h_max: constants.h_max
          cut_refinements: constants.cut_refinements
    tiers:
      full: &printed-levels
        constants: {h_max: 0.04}
        sweep:
          constants.cut_refinements: [0, 1, 2, 3]
        checks: [{table: table-3.4, at_most: 2}]

  table-3.5:
    <<: *cut-refinement
    title: The same with straight cuts
    reproduces: [table-3.5]
    method: {<<: *thesis-method, geometry: linear}
    tables:
      - {<<: *refined-table, published: table-3.5}
    tiers:
      full: {<<: *printed-levels, checks: [{table: table-3.5, at_most: 2}]}

  table-3.6:
    title: Higher orders
    reproduces: [table-3.6]
    constants: {<<: *sizes, cut_refinements: 3}
    mesh: *thesis-mesh
    method: *thesis-method
    sweep:
      method.order: [3]
    output: {fields: false}
    tables:
      - {<<: *refined-table, published: table-3.6}
    tiers:
      full:
        sweep:
          - method.order: [3, 4, 5]
            constants.h_max: [0.08, 0.04, 0.02]
            constants.cut_refinements: [3]
          - method.order: [5]
            constants.h_max: [0.08]
            constants.cut_refinements: [0, 1, 2]
        checks: [{table: table-3.6, at_most: 2}]

  solution:
    title: The flow in the whole channel, at k = 3
    description: The thesis's mesh has h_max = 0.08. Below the full tier this one is coarser.
    reproduces: [figure-3.11]
    constants: {<<: *sizes, cut_refinements: 1}
    mesh: *thesis-mesh
    method: {<<: *thesis-method, order: 3}
    checks: [{<<: *drag, tolerance: 1%}]
    tiers:
      full:
        constants: {h_max: 0.08}
