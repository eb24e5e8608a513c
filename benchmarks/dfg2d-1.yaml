format: 1
name: dfg2d-1
title: Fixed cylinder in a channel, Re = 20
description: >-
  Schäfer and Turek's benchmark 2D-1, judged against their intervals and against Nabh's more precise
  values. The main part uses this solver's defaults: curved geometry and flux forces.
tags: [steady, published]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", pressure_difference: pressure difference Δp, constants.h_max: "h_{max}"}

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
method: {order: 4}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  pressure_difference: p(0.15, 0.2) - p(0.25, 0.2)
checks:
  - &drag-1996 {value: drag, reference: dfg2d-1/drag-1996}
  - &lift-1996 {value: lift, reference: dfg2d-1/lift-1996}
  - &pressure-1996 {value: pressure_difference, reference: dfg2d-1/pressure_difference-1996}
  - {value: drag, reference: dfg2d-1/drag, tolerance: 1e-4}
  - {value: lift, reference: dfg2d-1/lift, tolerance: 1e-5}
output: {fields: true, window: [[0.05, 0.08], [0.4, 0.32]]}
compare:
  published: [{table: table-7.2, each: force, unknowns: 11*2.06/0.02^2}]
tiers:
  nightly:
    mesh:
      h: 0.08
      refine:
        - {where: x < 0.7, h: 0.02}
        - {where: cut, levels: 3}
    method: {order: 5}
    checks:
      - *drag-1996
      - *lift-1996
      - *pressure-1996
      - {value: drag, reference: dfg2d-1/drag, tolerance: 1e-6}
      - {value: lift, reference: dfg2d-1/lift, tolerance: 1e-7}
      - {value: pressure_difference, reference: dfg2d-1/pressure_difference, tolerance: 1e-5}

parts:
  free-cylinder:
    title: a cylinder that is free to turn
    description: It turns slowly, and that must be enough to miss the lift.
    control: true
    bodies:
      cylinder: {free: [rotation], density: 10}
    output: {fields: false}
    checks: [*lift-1996]

  convergence:
    title: A refinement sequence at k = 3
    description: The finest values must lie in the 1996 intervals with their uncertainty bands.
    from_tier: nightly
    constants: {h_max: 0.16}
    mesh:
      h: h_max
      refine:
        - {where: x < 0.7, h: h_max/4}
        - {where: cut, levels: 3}
    method: {order: 3}
    sweep:
      constants.h_max: [0.16, 0.08, 0.04]
    checks:
      - {<<: *drag-1996, against: constants.h_max}
      - {<<: *lift-1996, against: constants.h_max}
      - {<<: *pressure-1996, against: constants.h_max}
    plots:
      - &error {x: constants.h_max, scale: log-log, y: drag, error_from: dfg2d-1/drag}
      - {<<: *error, y: lift, error_from: dfg2d-1/lift}
      - {<<: *error, y: pressure_difference, error_from: dfg2d-1/pressure_difference}

  table-7.2:
    title: The stress integral and the flux on a coarse, uniform mesh
    description: >-
      On this mesh the thesis's stress integral gave a lift of the wrong sign. Table 7.3's "averages"
      are the velocity's integrals over the strip of width 0.05 round the cylinder.
    reproduces: [table-7.2, table-7.3, figure-7.13]
    mesh: {h: 0.02, refine: ~}
    bodies: {cylinder: {surroundings: diameter/2 + 0.05}}
    method: {order: 3, geometry: isoparametric}
    quantities:
      average_u1: cylinder.around_x*cylinder.around_area
      average_u2: cylinder.around_y*cylinder.around_area
    sweep:
      method.force: [stress, flux]
    checks:
      - {table: table-7.2, at_most: 2}
      - &average
        {value: average_u1, published: table-7.3, match: {force: method.force}, where: {method.force: stress},
         near: printed, tolerance: 5%}
      - {<<: *average, value: average_u2}
    tables:
      - published: table-7.2
        match: {force: method.force}
        columns: [drag, lift, pressure_difference]
        references:
          drag: dfg2d-1/drag
          lift: dfg2d-1/lift
          pressure_difference: dfg2d-1/pressure_difference
      - {published: table-7.3, match: {force: method.force}, columns: [average_u1, average_u2]}
    plots: [{field: speed, where: {method.force: stress}}]
    output: {fields: true}
