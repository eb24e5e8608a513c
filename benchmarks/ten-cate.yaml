format: 1
name: ten-cate
title: A sphere settles in silicone oil, at four Reynolds numbers
description: >-
  The speed and the gap against the measurements of ten Cate et al. The peak speed must be within 5 %, and
  so must the RMS distance of the measured points from each curve. We land before they do: their
  speeds add up to a fall of 8.2 to 8.4 diameters, where the stated one is 8. Their square tank is taken as
  the cylinder of equal section, and its free top as a slip wall. Nothing is calibrated. A run of the main
  part ends when the gap to the floor is a fifth of the radius.
tags: [unsteady, free, measured]
highlight: {topic: Falling ball, check: peak_speed, figure: peak_speed}
labels: {t: "t [s]", peak_speed: "speed [m/s]", gap_in_diameters: gap/diameter}

constants: {radius: 0.0075, size: 0.005, experiment: 1}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [0.05642, 0.16]]
mesh:
  h: 4*size
  refine:
    - {where: x < 1.3*radius and y < 0.14, h: size}
    - {where: x < radius and y < 0.3*radius, h: "min(size, 0.0025)"} # the last of the gap
fluid:
  model: navier-stokes
  density: 970*(experiment == 1) + 965*(experiment == 2) + 962*(experiment == 3) + 960*(experiment == 4)
  viscosity: 0.373*(experiment == 1) + 0.212*(experiment == 2) + 0.113*(experiment == 3) + 0.058*(experiment == 4)
gravity: [0, -9.807]
boundaries: {left: axis, top: slip}
bodies:
  ball: {shape: {sphere: radius}, centre: [0, 0.12 + radius], density: 1120, free: [y]}
time: {end: 5, step: 8*size, stop: ball.gap < radius/5}
method: {order: 3}

quantities:
  peak_speed: {max: -ball.velocity_y}
  gap_in_diameters: (ball.y - radius)/(2*radius)
sweep:
  constants.experiment: [1, 2, 3, 4]
checks:
  - &e1 {value: peak_speed, reference: ten-cate/e1, tolerance: 5%, where: experiment == 1}
  - &e2 {<<: *e1, reference: ten-cate/e2, where: experiment == 2}
  - &e3 {<<: *e1, reference: ten-cate/e3, where: experiment == 3}
  - &e4 {<<: *e1, reference: ten-cate/e4, where: experiment == 4}
  - &gaps {curve: gap_in_diameters, measured: ten-cate-gap, match: &experiment {experiment: constants.experiment}, at_most: 0.05}
tables:
  - against: constants.size
    validation:
      - {quantity: peak_speed, title: "E1, peak speed", measured: ten-cate/e1, where: experiment == 1}
      - {quantity: peak_speed, title: "E2, peak speed", measured: ten-cate/e2, where: experiment == 2}
      - {quantity: peak_speed, title: "E3, peak speed", measured: ten-cate/e3, where: experiment == 3}
      - {quantity: peak_speed, title: "E4, peak speed", measured: ten-cate/e4, where: experiment == 4}
plots:
  - &speed {series: peak_speed, measured: ten-cate-speed, match: *experiment}
  - &gap {series: gap_in_diameters, measured: ten-cate-gap, match: *experiment}
tiers:
  nightly:
    sweep:
      constants.experiment: [1, 2, 3, 4]
      constants.size: [0.004, 0.0028, 0.002]
    checks:
      - {<<: *e1, against: constants.size}
      - {<<: *e2, against: constants.size}
      - {<<: *e3, against: constants.size}
      - {<<: *e4, against: constants.size}
      - {<<: *gaps, where: &finest size == 0.002}
    plots:
      - {<<: *speed, where: *finest}
      - {<<: *gap, where: *finest}
  full:
    sweep:
      constants.experiment: [1, 2, 3, 4]
      constants.size: [0.0028, 0.002, 0.0014, 0.001]

parts:
  start: &start
    title: The first fifth of a second of E4, against a converged run of ours
    reproduces: []
    constants: {size: 0.0025, experiment: 4}
    mesh: {h: 8*size, refine: [{where: x < 1.3*radius and abs(y - 0.12) < 2.5*radius, h: size}]}
    time: {end: 0.2, step: 1/100, stop: ~}
    quantities:
      {peak_speed: ~, gap_in_diameters: ~,
       speed: -ball.velocity_y, fall: 0.12 + radius - ball.y}
    checks:
      - &started {value: speed, reference: ten-cate/start-speed, tolerance: 0.1%}
      - {value: fall, reference: ten-cate/start-fall, tolerance: 0.15%}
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

  landing:
    title: The whole curves, down to the floor
    description: The measured speeds fall nearly to zero, so these runs go on until the gap is a hundredth of the radius.
    from_tier: nightly
    constants: {size: 0.0028}
    mesh:
      refine:
        - {where: x < 1.3*radius and y < 0.14, h: size}
        - {where: x < 0.8*radius and y < 0.3*radius, h: 0.0012}
        - {where: x < 0.3*radius and y < 0.05*radius, h: 0.0005}
    time: {step: 4*size, stop: ball.gap < radius/100}
    sweep: {constants.experiment: [1, 2, 3, 4]}
    checks: [&speeds {<<: *gaps, curve: peak_speed, measured: ten-cate-speed}, *gaps]
    plots: [*speed, *gap]

  creeping:
    title: E4 without convection
    description: Stokes flow lacks the wake's drag, and must miss the speed.
    control: true
    constants: {experiment: 4}
    fluid: {model: stokes}
    checks: [*e4, *speeds, *gaps]
