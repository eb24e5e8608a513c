format: 1
name: network-forces
title: Forces on a triangle two cells wide, by network and by integral
description: >-
  The translation with T = 3 on a mesh with h = d/2, against this solver's resolved runs, which no
  network was trained on. Each run gives four loads from the same flow: by the two networks, by the
  stress integral and by the flux. Coefficients are along and across the motion. The main part has this
  solver's defaults, and the part table-7.8 the thesis's method. The quick tier runs a ninth of one period, and holds
  its RMS errors to our own earlier ones.
tags: [unsteady, moving, network]
errata: [network/motion, network/mean-errors]
highlight: {topic: Force network, part: corrector, check: lift_rms, figure: flux_lift}
labels: {t: "t [s]", stress_drag: "drag C_{D}", stress_lift: "lift C_{L}", stress_torque: "torque C_{T}", flux_torque: "torque C_{T}",
         flux_drag: "drag C_{D}", flux_lift: "lift C_{L}"}

constants:
  side: 0.002
  reach: side/sqrt(3)
  force_unit: 1216.7*0.047^2*side/2
  attack: 0
  order: 2
  furthest: 0.14
domain:
  box: [[0, 0], [0.5, 0.5]]
mesh:
  h: 0.032
  refine:
    - {where: abs(y - 0.25) < 2*side and 0.096 < x < furthest + 2*side, h: side/2}
fluid: {model: navier-stokes, density: 1216.7, viscosity: 0.085679}
bodies:
  triangle:
    shape: {polygon: [[-side/2, -reach/2], [side/2, -reach/2], [0, reach]]}
    centre: [0.25 - 0.15*cos(2*pi*t/3), 0.25]
    angle: attack
time: {end: 0.35, step: 1/300}
method: {order: order, force: network}
networks: {thesis: thesis, symmetric: symmetric}
signals:
  drag: {file: test, where: &run {attack: attack}}
  lift: {file: test, where: *run}
  torque: {file: test, where: *run}

quantities:
  resolved_drag: cos(attack)*signals.drag - sin(attack)*signals.lift
  resolved_lift: sin(attack)*signals.drag + cos(attack)*signals.lift
  resolved_torque: signals.torque
  network_drag: triangle.thesis.force_x/force_unit
  network_lift: triangle.thesis.force_y/force_unit
  network_torque: 2*triangle.thesis.torque/(force_unit*side)
  symmetric_drag: triangle.symmetric.force_x/force_unit
  symmetric_lift: triangle.symmetric.force_y/force_unit
  symmetric_torque: 2*triangle.symmetric.torque/(force_unit*side)
  stress_drag: triangle.stress.force_x/force_unit
  stress_lift: triangle.stress.force_y/force_unit
  stress_torque: 2*triangle.stress.torque/(force_unit*side)
  flux_drag: triangle.flux.force_x/force_unit
  flux_lift: triangle.flux.force_y/force_unit
  flux_torque: 2*triangle.flux.torque/(force_unit*side)
  network_drag_rms: {rms: network_drag - resolved_drag, from: &start 0.02}
  network_lift_rms: {rms: network_lift - resolved_lift, from: *start}
  network_torque_rms: {rms: network_torque - resolved_torque, from: *start}
  symmetric_drag_rms: {rms: symmetric_drag - resolved_drag, from: *start}
  symmetric_lift_rms: {rms: symmetric_lift - resolved_lift, from: *start}
  symmetric_torque_rms: {rms: symmetric_torque - resolved_torque, from: *start}
  stress_drag_rms: {rms: stress_drag - resolved_drag, from: *start}
  stress_lift_rms: {rms: stress_lift - resolved_lift, from: *start}
  stress_torque_rms: {rms: stress_torque - resolved_torque, from: *start}
  flux_drag_rms: {rms: flux_drag - resolved_drag, from: *start}
  flux_lift_rms: {rms: flux_lift - resolved_lift, from: *start}
  flux_torque_rms: {rms: flux_torque - resolved_torque, from: *start}
  network_drag_max: {max: abs(network_drag - resolved_drag), from: *start}
  network_lift_max: {max: abs(network_lift - resolved_lift), from: *start}
  network_torque_max: {max: abs(network_torque - resolved_torque), from: *start}
  stress_drag_max: {max: abs(stress_drag - resolved_drag), from: *start}
  stress_lift_max: {max: abs(stress_lift - resolved_lift), from: *start}
  stress_torque_max: {max: abs(stress_torque - resolved_torque), from: *start}
sweep: {constants.attack: [0], constants.order: [2]}
checks:
  - &largest {value: network_drag_max, at_most: 1.5*23.2, source: "1.5 times von Wahl (2021), Table 7.8"}
  - &largest-lift {<<: *largest, value: network_lift_max, at_most: 1.5*4.81}
  - &largest-torque {<<: *largest, value: network_torque_max, at_most: 1.5*2.92}
  # The resolved loads' own RMS values over this stretch are 44, 2.5 and 1.8.
  - &near {value: network_drag_rms, at_most: 4.2, regression: true, source: 1.5 times our errors against the resolved run}
  - {<<: *near, value: network_lift_rms, at_most: 1.35}
  - {<<: *near, value: network_torque_rms, at_most: 0.43}
  - &symmetric {<<: *near, value: symmetric_drag_rms, at_most: 1.3}
  - {<<: *near, value: symmetric_lift_rms, at_most: 0.61}
  - {<<: *near, value: symmetric_torque_rms, at_most: 0.17}
  - {<<: *near, value: flux_drag_rms, at_most: 4.8}
tables:
  - &four
    title: The four loads side by side
    columns:
      [network_drag_rms, symmetric_drag_rms, stress_drag_rms, flux_drag_rms, network_lift_rms,
       symmetric_lift_rms, stress_lift_rms, flux_lift_rms, network_torque_rms, symmetric_torque_rms,
       stress_torque_rms, flux_torque_rms]
plots: &together
  - &first
    series: [stress_drag, flux_drag, network_drag, symmetric_drag, resolved_drag]
    together: true
    where: attack == 0 and order == 2
  - {<<: *first, series: [stress_lift, flux_lift, network_lift, symmetric_lift, resolved_lift]}
  - {<<: *first, series: [flux_torque, network_torque, symmetric_torque, resolved_torque]}
  - {<<: *first, series: [stress_torque, resolved_torque]}
output: {fields: false}
tiers:
  nightly:
    constants: {furthest: 0.4}
    time: {end: 3, step: 1/400} # at the thesis's step the triangle moves by over half its width
    sweep: {constants.attack: [pi/2], constants.order: [2]}
    checks:
      - *largest
      - *largest-lift
      - *largest-torque
      - {<<: *near, at_most: 4.7}
      - {<<: *near, value: network_lift_rms, at_most: 0.78}
      - {<<: *near, value: network_torque_rms, at_most: 0.17}
      - {<<: *symmetric, at_most: 4.2}
    plots:
      - &across {<<: *first, where: order == 2}
      - {<<: *across, series: [stress_lift, flux_lift, network_lift, symmetric_lift, resolved_lift]}
      - {<<: *across, series: [flux_torque, network_torque, symmetric_torque, resolved_torque]}
      - {<<: *across, series: [stress_torque, resolved_torque]}

parts:
  table-7.8:
    title: The thesis's penalties and extension
    description: >-
      γ_e/ν is read as in rubber22/table-6.6. At the top speed a step crosses a cell, which is too far for this
      extension, so the runs have a doubt. The errors over all angles together are held to 1.5 times those of
      Table 7.8. The largest errors meet that. The RMS errors do not, and are known deviations: the printed means
      are no RMS errors.
    reproduces: [table-7.8, figure-7.17]
    erratic: # at two of the angles these are zero by symmetry
      [resolved_lift, resolved_torque, symmetric_lift, symmetric_torque, stress_lift, stress_torque, flux_lift,
       flux_torque, symmetric_lift_rms, symmetric_torque_rms, stress_lift_rms, stress_torque_rms, flux_lift_rms,
       flux_torque_rms, stress_lift_max, stress_torque_max]
    method: &thesis {sigma: 100*order^2, extension: wrl, gamma: 0.1, gamma_extension: 0.001/1216.7^2}
    sweep: {constants.attack: [0], constants.order: [2]}
    checks:
      - *largest
      - *largest-lift
      - *largest-torque
      - {<<: *near, at_most: 4.7}
      - {<<: *near, value: network_lift_rms, at_most: 1.5}
      - {<<: *near, value: network_torque_rms, at_most: 0.4}
      - {<<: *symmetric, at_most: 2.1}
      - {<<: *near, value: symmetric_lift_rms, at_most: 0.65}
      - {<<: *near, value: symmetric_torque_rms, at_most: 0.21}
      - {<<: *near, value: flux_drag_rms, at_most: 3.2}
    tables:
      - *four
      - &published
        published: table-7.8
        match: {order: method.order}
        columns: &printed-errors
          [network_drag_rms, network_drag_max, network_lift_rms, network_lift_max, network_torque_rms,
           network_torque_max, stress_drag_rms, stress_drag_max, stress_lift_rms, stress_lift_max,
           stress_torque_rms, stress_torque_max]
        errors: *printed-errors
    plots: *together
    output: {fields: false}
    tiers:
      nightly:
        constants: {furthest: 0.4}
        time: {end: 3}
        sweep:
          - {constants.attack: [0, pi/6, pi/3, pi/2, 2*pi/3], constants.order: [2]}
          - {constants.attack: [0], constants.order: [3]}
        checks:
          - *largest
          - *largest-lift
          - *largest-torque
          - {table: table-7.8, at_most: 2}
          - &drag
            rms: network_drag_rms
            across: constants.attack
            at_most: 1.5*1.54
            source: &printed 1.5 times von Wahl (2021), Table 7.8
            known: &norm
              cause: the mean errors of Table 7.8 are no RMS errors
              evidence: >-
                The table's row for the stress integral needs no network, so ngsxfem can repeat it. With the
                thesis's method, at the angle 0 and from rest to the top speed, its largest error in the drag is
                69 and ours 64, for the printed 84. But its RMS error is 42.2 and ours 39.7, for the printed mean
                of 7.86. Our network's RMS errors are 4.5, 4.4 and 3.4 times the printed means in the three loads, and
                its largest errors 0.5 to 0.6 times the printed ones. Neither code has that row's far larger errors in
                lift and torque, whose cause we do not know.
              value: 6.93
              tolerance: 3%
          - &lift {<<: *drag, rms: network_lift_rms, at_most: 1.5*0.226, known: {<<: *norm, value: "if(order == 2, 0.987, 1.49)"}}
          - &torque
            {<<: *drag, rms: network_torque_rms, at_most: 1.5*0.148, known: {<<: *norm, value: "if(order == 2, 0.508, 0.657)"}}
          - {<<: *drag, rms: symmetric_drag_rms, known: {<<: *norm, value: 6.75}}
          - {<<: *lift, rms: symmetric_lift_rms, known: {<<: *norm, value: "if(order == 2, 0.947, 1.44)"}}
          - {<<: *torque, rms: symmetric_torque_rms, known: {<<: *norm, value: "if(order == 2, 0.448, 0.604)"}}
          - {rms: stress_torque_rms, across: constants.attack, at_most: 1.5*0.148, source: *printed, control: true,
             title: The stress integral misses the torque}

  cubic:
    title: The other angles at k = 3
    reproduces: [table-7.8]
    from_tier: full
    method: *thesis
    constants: {furthest: 0.4}
    time: {end: 3}
    sweep: {constants.attack: [pi/6, pi/3, pi/2, 2*pi/3], constants.order: [3]}
    checks: [*largest, *largest-lift, *largest-torque]
    tables: [*four, *published]
    plots: []

  corrector: &corrector
    title: The corrector
    description: >-
      It is what `force: network` takes by default. It was not trained on this period or these angles, but its runs
      along the lines of the mesh were added because it missed the drag here without them. The errors over all angles
      together are held to the printed ones. The quick tier has a ninth of one period.
    reproduces: []
    networks: ~
    quantities:
      <<:
        {network_drag: ~, network_lift: ~, network_torque: ~, symmetric_drag: ~, symmetric_lift: ~, symmetric_torque: ~,
         stress_drag: ~, stress_lift: ~, stress_torque: ~, network_drag_rms: ~, network_lift_rms: ~, network_torque_rms: ~,
         symmetric_drag_rms: ~, symmetric_lift_rms: ~, symmetric_torque_rms: ~, stress_drag_rms: ~, stress_lift_rms: ~,
         stress_torque_rms: ~, network_drag_max: ~, network_lift_max: ~, network_torque_max: ~, stress_drag_max: ~,
         stress_lift_max: ~, stress_torque_max: ~}
      drag: triangle.force_x/force_unit
      lift: triangle.force_y/force_unit
      torque: 2*triangle.torque/(force_unit*side)
      drag_rms: {rms: drag - resolved_drag, from: *start}
      lift_rms: {rms: lift - resolved_lift, from: *start}
      torque_rms: {rms: torque - resolved_torque, from: *start}
    sweep: {constants.attack: [0]}
    checks:
      - &beats {rms: drag_rms, across: constants.attack, at_most: 1.54, source: "von Wahl (2021), Table 7.8"}
      - {<<: *beats, rms: lift_rms, at_most: 0.226}
      - {<<: *beats, rms: torque_rms, at_most: 0.148}
      - {<<: *beats, rms: flux_lift_rms, at_most: 0.226, control: true, title: The flux that it corrects misses the lift}
    tables: [{columns: [drag_rms, flux_drag_rms, lift_rms, flux_lift_rms, torque_rms, flux_torque_rms]}]
    plots:
      - &corrected {series: [flux_drag, resolved_drag, drag], together: true, where: attack == 0}
      - {<<: *corrected, series: [flux_lift, resolved_lift, lift]}
      - {<<: *corrected, series: [flux_torque, resolved_torque, torque]}
    output: {fields: false}
    tiers:
      nightly:
        constants: {furthest: 0.4}
        time: {end: 3}
        sweep: {constants.attack: [0, pi/6, pi/3, pi/2, 2*pi/3]}

  corrector-unseen:
    <<: *corrector
    title: The corrector, at a period and at angles that had no part in any choice
    description: The period is 2.9.
    from_tier: nightly
    constants: {furthest: 0.4}
    bodies: {triangle: {centre: [0.25 - 0.15*cos(2*pi*t/2.9), 0.25]}}
    time: {end: 2.9}
    signals: {drag: {file: unseen}, lift: {file: unseen}, torque: {file: unseen}}
    sweep: {constants.attack: [0.1, 0.5, 0.9, 1.3, 1.7]}
    plots: [{<<: *corrected, where: attack == 0.1}]
    tiers: ~

  weaker:
    title: a drag that is 10 % low
    control: true
    reproduces: []
    spoil: {force_x: 0.9}
    checks: [*symmetric]
    plots: []
    output: {fields: false}

  comoving:
    title: The defaults at the angle 0, against the thesis's RMS errors
    reproduces: []
    from_tier: nightly
    constants: {furthest: 0.4}
    time: {end: 3}
    sweep: {constants.order: [2]}
    checks:
      - {<<: *drag, known: {<<: *norm, value: 2.55}}
      - {<<: *lift, known: {<<: *norm, value: 0.824}}
      - {<<: *torque, known: {<<: *norm, value: 0.239}}
    tables: [*four]
    plots: *together
    output: {fields: false}
