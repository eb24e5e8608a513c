format: 1
name: dfg2d-3
title: Fixed cylinder in a channel, Re up to 100
description: >-
  Schäfer and Turek's benchmark 2D-3, in which the inflow rises and falls over eight units of time.
  It is judged against their intervals and against John's more precise values.
tags: [unsteady, published]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", pressure_difference_end: pressure difference Δp}

constants: {peak: 1.5*sin(pi*t/8), mean: 1, diameter: 0.1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: 0.12
  refine:
    - {where: x < 0.6, h: 0.04}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2]}
time: {end: 8, step: 1/100, scheme: bdf2}
method: {order: 3}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  drag_max: {max: drag}
  t_drag_max: {time_of_max: drag}
  lift_max: {max: lift}
  t_lift_max: {time_of_max: lift}
  pressure_difference_end: p(0.15, 0.2) - p(0.25, 0.2)
checks:
  - &drag-1996 {value: drag_max, reference: dfg2d-3/drag_max-1996}
  - &lift {value: lift_max, reference: dfg2d-3/lift_max, tolerance: 10%}
  - &pressure-1996
    {value: pressure_difference_end, reference: dfg2d-3/pressure_difference_end-1996}
tables:
  - columns: [drag_max, t_drag_max, lift_max, t_lift_max, pressure_difference_end]
    references:
      drag_max: dfg2d-3/drag_max
      t_drag_max: dfg2d-3/t_drag_max
      lift_max: dfg2d-3/lift_max
      t_lift_max: dfg2d-3/t_lift_max
      pressure_difference_end: dfg2d-3/pressure_difference_end
plots:
  - {series: drag_max, reference: dfg2d-3/drag_max, reference_time: dfg2d-3/t_drag_max}
  - {series: lift_max, reference: dfg2d-3/lift_max, reference_time: dfg2d-3/t_lift_max}
  - {series: pressure_difference_end}
  - {field: speed}
output: {fields: false, times: [5.7]}
tiers:
  quick:
    mesh: {refine: [{where: x < 0.6, h: 0.04}, {where: cut, levels: 1}]}
  nightly:
    mesh:
      h: 0.08
      refine:
        - {where: x < 0.7, h: 0.04}
        - {where: cut, levels: 2}
    time: {step: 1/500, scheme: bdf3}
    method: {order: 5}
    checks:
      - *drag-1996
      - {value: lift_max, reference: dfg2d-3/lift_max-1996}
      - *pressure-1996
      - {value: drag_max, reference: dfg2d-3/drag_max, tolerance: 1e-4}
      - {value: lift_max, reference: dfg2d-3/lift_max, tolerance: 5e-4}
      - {value: pressure_difference_end, reference: dfg2d-3/pressure_difference_end, tolerance: 2e-4}
      - {value: t_drag_max, reference: dfg2d-3/t_drag_max, tolerance: 1e-3}
      - {value: t_lift_max, reference: dfg2d-3/t_lift_max, tolerance: 1e-3}

parts:
  start: &start
    title: The first unit of time, against a converged run of ours
    reproduces: []
    time: {end: 1, step: 1/20}
    quantities: {drag_max: ~, t_drag_max: ~, lift_max: ~, t_lift_max: ~}
    checks:
      - &started {value: drag, reference: dfg2d-3/start-drag, tolerance: 0.1%}
      - {value: lift, reference: dfg2d-3/start-lift, tolerance: 8%}
      - {value: pressure_difference_end, reference: dfg2d-3/start-pressure_difference_end, tolerance: 0.3%}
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

  first-order:
    title: BDF1 with long steps
    description: Its damping delays the shedding of vortices, and must cost the lift.
    control: true
    from_tier: nightly
    time: {step: 1/50, scheme: bdf1}
    output: {fields: false}
    checks: [*lift]
