format: 1
name: rot2d-3
title: Freely rotating cylinder in a channel, Re up to 100
description: >-
  The inflow rises and falls over eight units of time, and the cylinder turns under its torque. Peaks
  are those of a spline through the steps. The main part uses this solver's defaults. The thesis's
  table uses its own choices: isoparametric geometry, the stress integral, and h_max/8 for x ≤ 0.7.
tags: [unsteady, published]
reproduces: [table-3.2]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", torque: "torque C_{T}", omega_star: angular velocity ω*,
         pressure_difference_end: pressure difference Δp}

constants: {peak: 1.5*sin(pi*t/8), mean: 1, diameter: 0.1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: 0.12
  refine:
    - {where: x < 0.6, h: 0.04}
    - {where: cut, levels: 3}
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
time: {end: 8, step: 1/100, scheme: bdf2}
method: {order: 3}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  torque: 4*cylinder.torque/(mean^2*diameter^2)
  omega_star: cylinder.omega*diameter/(2*mean)
  drag_max: {max: drag}
  t_drag_max: {time_of_max: drag}
  lift_max: {max: lift}
  t_lift_max: {time_of_max: lift}
  torque_max: {max: torque}
  t_torque_max: {time_of_max: torque}
  pressure_difference_end: p(0.15, 0.2) - p(0.25, 0.2)
  omega_star_max: {max: omega_star}
  t_omega_max: {time_of_max: omega_star}
checks:
  - {value: drag_max, reference: rot2d-3/drag_max, tolerance: 0.5%}
  - {value: t_drag_max, reference: rot2d-3/t_drag_max, tolerance: 0.01}
  - {value: lift_max, reference: rot2d-3/lift_max, tolerance: 10%}
  - {value: t_lift_max, reference: rot2d-3/t_lift_max, tolerance: 0.05}
  - &torque {value: torque_max, reference: rot2d-3/torque_max, tolerance: 10%}
  - {value: pressure_difference_end, reference: rot2d-3/pressure_difference_end, tolerance: 5%}
  - &spin {value: omega_star_max, reference: rot2d-3/omega_star_max, tolerance: 20%}
tables:
  - published: table-3.2
    columns: &columns
      [drag_max, t_drag_max, lift_max, t_lift_max, torque_max, t_torque_max,
       pressure_difference_end, omega_star_max, t_omega_max]
    references: &references
      drag_max: rot2d-3/drag_max
      lift_max: rot2d-3/lift_max
      torque_max: rot2d-3/torque_max
      pressure_difference_end: rot2d-3/pressure_difference_end
      omega_star_max: rot2d-3/omega_star_max
plots:
  - {series: drag_max, reference: rot2d-3/drag_max, reference_time: rot2d-3/t_drag_max}
  - {series: lift_max, reference: rot2d-3/lift_max, reference_time: rot2d-3/t_lift_max}
  - {series: torque_max, reference: rot2d-3/torque_max, reference_time: rot2d-3/t_torque_max}
  - {series: omega_star_max, reference: rot2d-3/omega_star_max, reference_time: rot2d-3/t_omega_max}
  - {field: speed}
output: {fields: false, times: [5.7]}
compare:
  published:
    - table: table-3.7
      each: order
      unknowns: (3*order^2 - 2*order + 1)/2*(42.7/h_max^2 + 20*(2^cut_refinements - 1)/h_max)
tiers:
  nightly:
    mesh:
      h: 0.08
      refine:
        - {where: x < 0.7, h: 0.04}
        - {where: cut, levels: 3}
    time: {step: 1/560, scheme: bdf3}
    method: {order: 5}
    checks:
      - {value: drag_max, reference: rot2d-3/drag_max, tolerance: 2e-5}
      - {value: t_drag_max, reference: rot2d-3/t_drag_max, tolerance: 1e-3}
      - {value: lift_max, reference: rot2d-3/lift_max, tolerance: 3e-4}
      - {value: t_lift_max, reference: rot2d-3/t_lift_max, tolerance: 1e-3}
      - {value: torque_max, reference: rot2d-3/torque_max, tolerance: 5e-6}
      - {value: t_torque_max, reference: rot2d-3/t_torque_max, tolerance: 1e-3}
      - {value: pressure_difference_end, reference: rot2d-3/pressure_difference_end, tolerance: 3e-5}
      - {value: omega_star_max, reference: rot2d-3/omega_star_max, tolerance: 1e-5}
      - {value: t_omega_max, reference: rot2d-3/t_omega_max, tolerance: 1e-3}

parts:
  start: &start
    title: The first unit of time, against a converged run of ours
    reproduces: []
    time: {end: 1, step: 1/20}
    quantities:
      {drag_max: ~, t_drag_max: ~, lift_max: ~, t_lift_max: ~, torque_max: ~, t_torque_max: ~,
       omega_star_max: ~, t_omega_max: ~}
    checks:
      - &started {value: drag, reference: rot2d-3/start-drag, tolerance: 0.1%}
      - {value: lift, reference: rot2d-3/start-lift, tolerance: 12%}
      - {value: torque, reference: rot2d-3/start-torque, tolerance: 1%}
      - {value: omega_star, reference: rot2d-3/start-omega_star, tolerance: 1%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {scheme: bdf3}
        sweep:
          - {method.order: [4], time.step: [1/50]}
          - {method.order: [5], time.step: [1/100]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  light-cylinder:
    title: a cylinder of the fluid's density
    description: The quick tier's run with a tenth of the inertia must miss the torque and the spin.
    control: true
    from_tier: nightly
    bodies:
      cylinder: {density: 1}
    output: {fields: false}
    checks: [*torque, *spin]

  table-3.7:
    title: The thesis's meshes and steps
    description: >-
      Below the full tier, the table has one row that is coarser than the thesis's, with its scheme SBDF2. The
      printed rows take BDF2 instead: on our mesh, SBDF2 is stopped as blowing up at t = 4.04 with the first row's step.
    reproduces: [table-3.7]
    from_tier: nightly
    constants: {h_max: 0.32, cut_refinements: 0}
    mesh:
      h: h_max
      refine:
        - {where: x <= 0.7, h: h_max/8}
        - {where: cut, levels: cut_refinements}
    time: {scheme: sbdf2}
    method: {geometry: isoparametric, force: stress}
    sweep:
      {method.order: [2], constants.h_max: [0.16], constants.cut_refinements: [0], time.step: [1/1200]}
    output: {fields: false}
    tables:
      - published: table-3.7
        match:
          order: method.order
          h_max: constants.h_max
          cut_refinements: constants.cut_refinements
          dt: time.step
        columns: *columns
        references: *references
    plots:
      - {series: [lift_max, omega_star_max], from: 4, each: [method.order, constants.cut_refinements]}
    tiers:
      full:
        time: {scheme: bdf2}
        checks: [{table: table-3.7, at_most: 2}]
        sweep:
          - {method.order: [2], constants.h_max: [0.08], constants.cut_refinements: [0],
             time.step: [1/1200]}
          - {method.order: [2], constants.h_max: [0.04], constants.cut_refinements: [0],
             time.step: [1/2200]}
          - {method.order: [2], constants.h_max: [0.02], constants.cut_refinements: [0],
             time.step: [1/4400]}
          - {method.order: [2], constants.h_max: [0.01], constants.cut_refinements: [0],
             time.step: [1/8800]}
          - {method.order: [2], constants.h_max: [0.04], constants.cut_refinements: [0, 1, 2, 3],
             time.step: [1/2500]}
          - {method.order: [3], constants.h_max: [0.08], constants.cut_refinements: [3],
             time.step: [1/2000]}
          - {method.order: [3], constants.h_max: [0.04], constants.cut_refinements: [3],
             time.step: [1/4000]}
          - {method.order: [3], constants.h_max: [0.02], constants.cut_refinements: [3],
             time.step: [1/8000]}
          - {method.order: [4], constants.h_max: [0.08], constants.cut_refinements: [3],
             time.step: [1/3100]}
          - {method.order: [4], constants.h_max: [0.04], constants.cut_refinements: [3],
             time.step: [1/6200]}
          - {method.order: [4], constants.h_max: [0.02], constants.cut_refinements: [3],
             time.step: [1/9300]}
          - {method.order: [5], constants.h_max: [0.08], constants.cut_refinements: [3],
             time.step: [1/4400]}
          - {method.order: [5], constants.h_max: [0.04], constants.cut_refinements: [3],
             time.step: [1/8800]}
          - {method.order: [5], constants.h_max: [0.02], constants.cut_refinements: [3],
             time.step: [1/13200]}
