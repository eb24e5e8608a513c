format: 1
name: triangle-coarse
title: The flow round a small triangle on coarse meshes, from which the corrector learns
description: >-
  The motions of triangle-forces again, on meshes with about two cells to a side. Each run draws its
  cell size, its step, and the triangle's place and heading in the mesh from its period and angle. None
  has the period 3 of network-forces. The drift is the RMS distance from the shipped data, which are our
  own earlier result, and no reference. A large one means that the corrector must be trained again.
tags: [unsteady, moving, network]
labels: {t: "t [s]", flux_drag: "drag C_{D}", flux_torque: "torque C_{T}", velocity_x: "mean velocity u/U"}

constants:
  side: 0.002
  speed: 0.047
  density: 1216.7
  viscosity: 0.085679
  radius: 2*side
  reach: side/sqrt(3)
  period: 4
  attack: 3*pi/72
  amplitude: 0.15
  rate: 2*pi/period
  # Weyl sequences, which spread evenly over [0, 1).
  index: 72*attack/pi + 100*period
  draw_size: mod(index*sqrt(2), 1)
  draw_step: mod(index*sqrt(3), 1)
  draw_heading: mod(index*sqrt(5), 1)
  draw_x: mod(index*sqrt(7), 1)
  draw_y: mod(index*sqrt(11), 1)
  draw_width: mod(index*sqrt(13), 1)
  size: side*(0.42 + 0.2*draw_size)
  # Half of the paths follow an axis, as a falling body's does.
  heading: if(draw_heading < 0.25, 0, if(draw_heading < 0.5, pi/2, 2*pi*draw_heading))
  middle_x: 0.25 + side*draw_x
  middle_y: 0.25 + side*draw_y
  along: cos(heading)*(x - middle_x) + sin(heading)*(y - middle_y)
  across: cos(heading)*(y - middle_y) - sin(heading)*(x - middle_x)
  width: side*(2 + 0.5*draw_width)
  furthest: amplitude
  samples_a_second: (750 + 50*floor(12*draw_step))/period
domain:
  box: [[0, 0], [0.5, 0.5]]
mesh:
  h: 32*size
  refine:
    - {where: abs(across) < width and -amplitude - width < along < furthest + width, h: size}
fluid: {model: navier-stokes, density: density, viscosity: viscosity}
bodies:
  triangle:
    shape: {polygon: [[-side/2, -reach/2], [side/2, -reach/2], [0, reach]]}
    centre:
      - middle_x - amplitude*cos(rate*t)*cos(heading)
      - middle_y - amplitude*cos(rate*t)*sin(heading)
    angle: heading + attack
    surroundings: radius
time: {end: 0.7*period, step: 1/samples_a_second}
method: {order: 2}
signals:
  flux_drag: {file: coarse-translation, where: &run {period: period, attack: attack}}

quantities:
  velocity_x: (cos(triangle.angle)*triangle.around_x + sin(triangle.angle)*triangle.around_y)/speed
  velocity_y: (cos(triangle.angle)*triangle.around_y - sin(triangle.angle)*triangle.around_x)/speed
  spin: triangle.around_spin*side/speed
  flux_drag: >-
    2*(cos(triangle.angle)*triangle.flux.force_x + sin(triangle.angle)*triangle.flux.force_y)/(density*speed^2*side)
  flux_lift: >-
    2*(cos(triangle.angle)*triangle.flux.force_y - sin(triangle.angle)*triangle.flux.force_x)/(density*speed^2*side)
  flux_torque: 4*triangle.flux.torque/(density*speed^2*side^2)
  drift: {rms: flux_drag - signals.flux_drag, from: 2*time.step}
checks: &unchanged
  - {value: drift, at_most: 0.2, source: "our own earlier result, no reference"}
plots: [{series: [flux_drag, velocity_x]}]
output: {fields: false}
tiers:
  quick: &start {time: {end: period/50}}
  nightly: {time: {end: period/5}} # a whole number of steps, or the step is shortened

parts:
  thicker:
    title: a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    <<: *start
    checks: *unchanged

  translation: &data
    title: The triangle crosses the mesh
    from_tier: full
    sweep:
      - {constants.period: [2, 6, 10], constants.attack: &first {from: pi/72, to: 21*pi/72, count: 6}}
      - {constants.period: [2.5, 4, 8], constants.attack: &second {from: 3*pi/72, to: 23*pi/72, count: 6}}
    checks: *unchanged
    plots: [{series: [flux_drag], each: constants.period}]
    output: {export: coarse-translation, fields: false}

  wrl:
    <<: *data
    title: The same with the thesis's penalties and extension
    constants: {index: 72*attack/pi + 100*period + 1000}
    method: {sigma: 400, extension: wrl, gamma: 0.1, gamma_extension: 0.001/1216.7^2}
    signals: {flux_drag: {file: coarse-wrl}}
    sweep:
      - {constants.period: [2, 6], constants.attack: [pi/72, 9*pi/72, 17*pi/72]}
      - {constants.period: [2.5, 4], constants.attack: *second}
    output: {export: coarse-wrl, fields: false}

  aligned: &aligned
    <<: *data
    title: The path lies in the box's middle, and the steps are long
    description: That is often a line of the mesh, along which the errors of the cut cells add up.
    constants: &middle
      index: 72*attack/pi + 100*period + 3000
      heading: if(draw_heading < 0.7, 0, pi/2)
      middle_x: 0.25
      middle_y: 0.25
      width: side*(1.9 + 0.3*draw_width)
      samples_a_second: (750 + 50*floor(8*draw_step))/period
    time: {end: 0.4*period}
    signals: {flux_drag: {file: coarse-aligned}}
    sweep:
      - {constants.period: [2], constants.attack: *first}
      - {constants.period: [2.5, 4], constants.attack: *second}
    output: {export: coarse-aligned, fields: false}

  aligned-back:
    <<: *aligned
    title: The same with other draws, and into the return stroke
    constants: {<<: *middle, index: 72*attack/pi + 100*period + 4000}
    time: {end: 0.85*period}
    description: Most of these runs shorten their step to reach the end. Their data are then resampled, and have no drift.
    signals: ~
    quantities: {drift: ~}
    checks: []
    sweep: {constants.period: [2.5, 4], constants.attack: *second}
    output: {export: coarse-aligned-back, fields: false}

  held:
    <<: *data
    title: The triangle is held, and the walls move
    description: These runs are cheap, so they reach finer meshes, and k = 3.
    constants:
      index: 72*attack/pi + 100*period + 2000
      size: side*(0.25 + 0.4*draw_size)
      samples_a_second: 200/period
      drive: amplitude*rate*sin(rate*t)
      push: density*amplitude*rate^2*cos(rate*t)
    domain: {box: [[-0.15, -0.15], [0.65, 0.65]]}
    mesh:
      h: 256*size
      refine:
        - {where: abs(across) < 3*side and abs(along) < 2*amplitude + 0.01, h: 16*size}
        - {where: abs(across) < width and abs(along) < 6*side, h: size}
    fluid: {force: [-push*cos(heading), -push*sin(heading)]}
    boundaries:
      {left: &wall {velocity: [-drive*cos(heading), -drive*sin(heading)]}, right: *wall, bottom: *wall, top: *wall}
    bodies: {triangle: {centre: [middle_x, middle_y]}}
    time: {end: period}
    method: {order: 2 + floor(2*draw_step)}
    signals: {flux_drag: {file: coarse-held}}
    output: {export: coarse-held, fields: false}

  shaking:
    <<: *data
    title: Short, quick strokes
    constants: {amplitude: 0.2*period^2, samples_a_second: (50 + 25*floor(4*draw_step))/period}
    time: {end: period}
    signals: {flux_drag: {file: coarse-shaking}}
    sweep: {constants.period: [0.04, 0.1, 0.25], constants.attack: [pi/36, 5*pi/36, 9*pi/36]}
    output: {export: coarse-shaking, fields: false}

  rotation:
    <<: *data
    title: The triangle turns
    constants: {amplitude: 0, attack: 0, samples_a_second: 200/period, width: 4*side}
    bodies: {triangle: {angle: heading + sin(rate*t)}}
    time: {end: period}
    signals: {flux_drag: {file: coarse-rotation}}
    sweep: {constants.period: [0.5, 1, 2, 5, 6]}
    plots: [{series: [flux_torque]}]
    output: {export: coarse-rotation, fields: false}

  validation:
    <<: *data
    title: The validation data
    time: {end: period}
    signals: {flux_drag: {file: coarse-validation}}
    sweep: {constants.period: [2.25, 2.75, 3.5, 7], constants.attack: [pi/18, 4*pi/18]}
    output: {export: coarse-validation, fields: false}
