format: 1
name: dfg2d-2
title: Vortex shedding behind a fixed cylinder, Re = 100
description: >-
  Schäfer and Turek's benchmark 2D-2. The run starts from the Stokes solution, and its last unit of
  time, about three cycles, stands for the periodic state. The converged lift lies below the interval
  of 1996, so the later values of FeatFlow are the reference.
tags: [unsteady, published]
labels: {drag: "drag C_{D}", lift: "lift C_{L}"}

constants: {peak: 1.5, mean: 2*peak/3, diameter: 0.1}
domain:
  box: [[0, 0], [2.2, 0.41]]
mesh:
  h: 0.12
  refine:
    - {where: x < 0.6, h: 0.04}
    - {where: cut, levels: 2}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3, initial: stokes}
boundaries:
  left: {velocity: [4*peak*y*(0.41 - y)/0.41^2, 0]}
  right: do-nothing
bodies:
  cylinder: {shape: {circle: diameter/2}, centre: [0.2, 0.2]}
time: {end: 5, step: 1/100, scheme: bdf2}
method: {order: 3}

quantities:
  drag: 2*cylinder.force_x/(mean^2*diameter)
  lift: 2*cylinder.force_y/(mean^2*diameter)
  drag_min: {min: drag, from: time.end - 1}
  drag_max: {max: drag, from: time.end - 1}
  lift_min: {min: lift, from: time.end - 1}
  lift_max: {max: lift, from: time.end - 1}
  lift_frequency: {frequency: lift, from: time.end - 1}
  strouhal: lift_frequency*diameter/mean
  earlier_lift_max: {max: lift, from: time.end - 2, to: time.end - 1}
  lift_growth: lift_max/earlier_lift_max - 1
checks:
  - {value: drag_min, reference: dfg2d-2/drag_min, tolerance: 2%}
  - {value: drag_max, reference: dfg2d-2/drag_max, tolerance: 2%}
  - {value: lift_min, reference: dfg2d-2/lift_min, tolerance: 5%}
  - &lift {value: lift_max, reference: dfg2d-2/lift_max, tolerance: 5%}
  - {value: strouhal, reference: dfg2d-2/strouhal, tolerance: 2%}
plots:
  - {series: lift, from: 0.1}
  - {series: lift_max, from: time.end - 1, reference: dfg2d-2/lift_max}
  - {series: drag_max, from: time.end - 1, reference: dfg2d-2/drag_max}
  - {field: speed}
tiers:
  nightly:
    mesh:
      h: 0.08
      refine:
        - {where: x < 0.7, h: 0.04}
        - {where: cut, levels: 2}
    time: {end: 9, step: 1/400, scheme: bdf3}
    method: {order: 4}
    checks:
      - {value: drag_min, reference: dfg2d-2/drag_min, tolerance: 0.3%}
      - {value: drag_max, reference: dfg2d-2/drag_max, tolerance: 0.3%}
      - {value: lift_min, reference: dfg2d-2/lift_min, tolerance: 0.3%}
      - {value: lift_max, reference: dfg2d-2/lift_max, tolerance: 0.3%}
      - {value: strouhal, reference: dfg2d-2/strouhal, tolerance: 0.3%}
      - {value: lift_growth, near: 0, tolerance: 1e-3, title: The state is periodic}
      - value: lift_max
        reference: dfg2d-2/lift_max-1996
        control: true
        title: Like FeatFlow's, the lift lies outside the interval of 1996

parts:
  start: &start
    title: The first fifth of a unit of time, against a converged run of ours
    reproduces: []
    time: {end: 0.2}
    quantities:
      {drag_min: ~, drag_max: ~, lift_min: ~, lift_max: ~, lift_frequency: ~, strouhal: ~,
       earlier_lift_max: ~, lift_growth: ~}
    checks:
      - &started {value: drag, reference: dfg2d-2/start-drag, tolerance: 0.2%}
      - {value: lift, reference: dfg2d-2/start-lift, tolerance: 3%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {scheme: bdf3}
        sweep:
          - {method.order: [4], time.step: [1/300]}
          - {method.order: [5], time.step: [1/600]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  first-order:
    title: BDF1 with long steps
    description: Its damping must cost the lift.
    control: true
    from_tier: nightly
    time: {step: 1/50, scheme: bdf1}
    output: {fields: false}
    checks: [*lift]
