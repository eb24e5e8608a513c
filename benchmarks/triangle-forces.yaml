format: 1
name: triangle-forces
title: The resolved forces on a small triangle, from which the networks learn
description: >-
  The triangle is driven back and forth along a line. It is solved in its own frame, where the domain
  is fixed: the walls move, and the frame's acceleration is a force on the fluid. Velocities and loads
  are dimensionless, and turned into the triangle's frame. The parts that export a data set run again
  what `cutbench train` ran. Their drift is the RMS distance from the shipped data, which are our own
  earlier result, and no reference.
tags: [unsteady, network, published]
labels: {drag: "drag C_{D}", lift: "lift C_{L}", torque: "torque C_{T}", t: "t [s]"}
reproduces: [table-7.5]
errata: [network/motion, network/periods, network/mean, network/rotation]

constants:
  side: 0.002
  speed: 0.047
  density: 1216.7
  viscosity: 0.085679
  radius: 2*side
  reach: side/sqrt(3)
  period: 2
  attack: 0
  amplitude: 0.15
  rate: 2*pi/period
  drive: amplitude*rate*sin(rate*t)
  coarseness: 1
  samples_a_second: 50
domain:
  box: [[-0.4, -0.25], [0.4, 0.25]]
mesh:
  h: 0.2*coarseness
  refine:
    - &path {where: abs(y) < 0.006 and abs(x) < 2*amplitude + 0.01, h: 0.0125*coarseness}
    - &near {where: "hypot(x, y) < radius", h: 0.0016*coarseness}
    - {where: cut, levels: 3}
fluid:
  model: navier-stokes
  density: density
  viscosity: viscosity
  force: [-density*amplitude*rate^2*cos(rate*t), 0]
boundaries: {left: &wall {velocity: [-drive, 0]}, right: *wall, bottom: *wall, top: *wall}
bodies:
  triangle:
    shape: {polygon: [[-side/2, -reach/2], [side/2, -reach/2], [0, reach]]}
    angle: attack
    surroundings: radius
time: {end: period, step: period/200}
method: {order: 3}

quantities:
  velocity_x: (cos(triangle.angle)*triangle.around_x + sin(triangle.angle)*triangle.around_y)/speed
  velocity_y: (cos(triangle.angle)*triangle.around_y - sin(triangle.angle)*triangle.around_x)/speed
  acceleration_x: >-
    (cos(triangle.angle)*triangle.around_rate_x + sin(triangle.angle)*triangle.around_rate_y)*side/speed^2
  acceleration_y: >-
    (cos(triangle.angle)*triangle.around_rate_y - sin(triangle.angle)*triangle.around_rate_x)*side/speed^2
  spin: triangle.around_spin*side/speed
  drag: 2*(cos(triangle.angle)*triangle.force_x + sin(triangle.angle)*triangle.force_y)/(density*speed^2*side)
  lift: 2*(cos(triangle.angle)*triangle.force_y - sin(triangle.angle)*triangle.force_x)/(density*speed^2*side)
  torque: 4*triangle.torque/(density*speed^2*side^2)
  drag_max: {max: drag}
  lift_min: {min: lift}
  torque_max: {max: torque}
checks:
  - {value: drag_max, reference: triangle-forces/drag_max, tolerance: 2%}
  - {value: lift_min, reference: triangle-forces/lift_min, tolerance: 2%}
  - {value: torque_max, reference: triangle-forces/torque_max, tolerance: 5%}
tables: &printed
  - {published: table-7.5, match: {amplitude: constants.amplitude}, columns: [drag_max, lift_min, torque_max]}
plots:
  - {series: drag_max, reference: triangle-forces/drag_max}
  - {series: lift_min, reference: triangle-forces/lift_min}
  - {series: torque_max, reference: triangle-forces/torque_max}
output: {times: [period/4], fields: false, window: [[-0.02, -0.008], [0.008, 0.008]]}
tiers:
  quick: {time: {step: period/100}}
  nightly:
    time: {step: period/200}
    # Without the grading towards the corners, the torque is up to 6 % off, by the angle.
    constants: &corner
      corner: >-
        min(hypot(x + reach*sin(attack), y - reach*cos(attack)),
            hypot(x + reach*sin(attack + 2*pi/3), y - reach*cos(attack + 2*pi/3)),
            hypot(x + reach*sin(attack - 2*pi/3), y - reach*cos(attack - 2*pi/3)))
    mesh: &graded
      refine:
        - *path
        - *near
        - {where: cut, levels: 2}
        - {where: corner < 4e-4, h: 2e-4*coarseness}
        - {where: corner < 1e-4, h: 5e-5*coarseness}
        - {where: corner < 2.5e-5, h: 1.25e-5*coarseness}
        - {where: corner < 6.3e-6, h: 3.2e-6*coarseness}

parts:
  start: &start
    title: The first tenth of a period, against a converged run of ours
    reproduces: []
    time: {end: period/10}
    quantities: {drag_max: ~, lift_min: ~, torque_max: ~}
    checks:
      - &started {value: drag, reference: triangle-forces/start-drag, tolerance: 0.6%}
      - {value: acceleration_x, reference: triangle-forces/start-acceleration_x, tolerance: 0.4%}
      - {value: lift, reference: triangle-forces/start-lift, tolerance: 1.5%}
      - {value: torque, reference: triangle-forces/start-torque, tolerance: 5%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        method: {order: 4}
        time: {scheme: bdf3}
        sweep:
          - {constants.coarseness: [1], time.step: [1/200]}
          - {constants.coarseness: [0.5], time.step: [1/400]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  translation: &resolved
    title: The training data of the translation
    description: The six symmetries and the two strokes turn these angles into steps of 5° all round.
    reproduces: []
    from_tier: full
    constants: *corner
    mesh: *graded
    signals:
      drag: {file: translation, where: &run {period: period, attack: attack}}
    quantities: {drift: {rms: drag - signals.drag, from: 1/samples_a_second + time.step}}
    sweep:
      - {constants.period: [2, 3, 6, 10], constants.attack: {from: pi/72, to: 21*pi/72, count: 6}}
      - {constants.period: [2.5, 4, 8], constants.attack: {from: 3*pi/72, to: 23*pi/72, count: 6}}
    checks: &unchanged
      - {value: drift, at_most: 0.05, source: "our own earlier result, no reference"}
    plots: [{series: [drag, torque], each: constants.period}]
    output: {export: translation, fields: false}

  rotation: &rotation
    <<: *resolved
    title: The training data of the rotation
    description: The angle is sin(2πt/T), as printed.
    constants: {amplitude: 0}
    domain: {box: [[-0.05, -0.05], [0.05, 0.05]]}
    mesh:
      h: 0.0125*coarseness
      refine:
        - {where: "hypot(x, y) < radius", h: 0.0016*coarseness}
        - {where: "abs(hypot(x, y) - 0.75*reach) < 0.3*reach", h: 0.0001*coarseness}
    bodies: {triangle: {angle: sin(rate*t)}}
    method: {extension: comoving}
    signals: {torque: {file: rotation, where: *run}}
    quantities: {drift: {rms: torque - signals.torque, from: 1/samples_a_second + time.step}}
    sweep: {constants.period: [0.5, 1, 2, 3, 5, 6]}
    checks:
      - {value: drift, at_most: 0.002, source: "our own earlier result, no reference"}
    plots: [{series: torque_max}]
    output: {export: rotation, fields: false}

  turning:
    <<: *rotation
    title: The rotation of Table 7.5
    description: The angular velocity is sin(2πt/T); see the erratum.
    reproduces: [table-7.5]
    from_tier: nightly
    bodies: {triangle: {angle: (1 - cos(rate*t))/rate}}
    signals: null
    quantities: {}
    sweep: {constants.period: [2]}
    checks: [{value: torque_max, reference: triangle-forces/rotation, tolerance: 5%}]
    tables: *printed
    plots: [{series: torque_max, reference: triangle-forces/rotation}]
    output: {fields: false}

  shaking:
    <<: *resolved
    title: Short, quick strokes
    description: They reach the accelerations of a particle that is let go. The thesis has none.
    constants: {<<: *corner, amplitude: 0.2*period^2, samples_a_second: 50/period}
    signals: {drag: {file: shaking, where: *run}}
    sweep: {constants.period: [0.04, 0.1, 0.25], constants.attack: [pi/36, 5*pi/36, 9*pi/36]}
    output: {export: shaking, fields: false}

  validation:
    <<: *resolved
    title: The validation data, at periods halfway between those of training, and at other angles
    from_tier: nightly
    signals: {drag: {file: validation, where: *run}}
    sweep: {constants.period: [3.5], constants.attack: [pi/18]}
    output: {export: validation, fields: false}
    tiers:
      full:
        sweep: {constants.period: [2.25, 2.75, 3.5, 5, 7, 9], constants.attack: [pi/18, 4*pi/18]}

  test:
    <<: *resolved
    title: The runs that network-forces is judged against
    constants: {<<: *corner, period: 3, samples_a_second: 100}
    time: {step: 1/300}
    signals: {drag: {file: test, where: *run}}
    sweep: {constants.attack: [0, pi/6, pi/3, pi/2, 2*pi/3]}
    plots: [{series: [drag, torque]}]
    output: {export: test, fields: false}

  unseen:
    <<: *resolved
    title: Further runs for network-forces, which had no part in any choice
    constants: {<<: *corner, period: 2.9, samples_a_second: 100}
    time: {step: 1/100}
    signals: {drag: {file: unseen, where: *run}}
    sweep: {constants.attack: [0.1, 0.5, 0.9, 1.3, 1.7]}
    plots: [{series: [drag, torque]}]
    output: {export: unseen, fields: false}

  other-run:
    title: A run against the data of another angle
    control: true
    reproduces: []
    from_tier: nightly
    constants: {period: 3.5, attack: pi/9}
    time: {end: 1, step: period/200}
    signals: {drag: {file: validation, where: {period: period, attack: pi/18}}}
    quantities: {drift: {rms: drag - signals.drag, from: 0.1}}
    checks: *unchanged
    output: {fields: false}
