format: 1
name: settling-triangles
title: Grains of sand settle, driven by a network
description: >-
  A triangle two cells wide sinks between two walls, at first held to a vertical path. The mesh has
  h = d/2 round the path. Its load comes from the thesis's network, the symmetric one or the corrector.
  The flux is shown beside them. The symmetric network drives the free triangles, since the thesis's does
  not know what damps a spin.
tags: [unsteady, free, network]
reproduces: [figure-7.19]
labels:
  {t: "t [s]", speed: "speed [m/s]", height: "height [m]", force: "force F_{y} [N/m]", drift: "velocity U_{x} [m/s]",
   omega: "angular velocity ω [1/s]", speed_0: "speed [m/s]", drift_0: "velocity U_{x} [m/s]",
   omega_0: "angular velocity ω [1/s]"}

constants: {side: 0.002, reach: side/sqrt(3), size: side/2, attack: 0, lowest: 0.07}
domain:
  box: [[0, 0], [0.1, 0.1]]
mesh:
  h: 4*size
  refine:
    - {where: abs(x - 0.05) < 3*side and lowest - 2*side < y < 0.08 + 2*side, h: size}
fluid: {model: navier-stokes, density: 1216.7, viscosity: 0.085679}
gravity: [0, -9.807]
boundaries: {bottom: do-nothing, top: do-nothing}
bodies:
  grain: &grain
    shape: {polygon: [[-side/2, -reach/2], [side/2, -reach/2], [0, reach]]}
    centre: [0.05, 0.08]
    angle: attack
    density: 2650
    free: [y]
time: {end: 0.2, step: 1/250}
method: {order: 2, force: network, sigma: 400, gamma: 0.1, coupling_tolerance: 1e-4}
networks: {driver: symmetric}

quantities:
  speed: -grain.velocity_y
  height: grain.y
  force: grain.force_y
sweep: {method.force: [network, flux]}
checks:
  - {spread: speed, across: method.force, at_most: 1.1}
  - &started {value: speed, reference: settling-triangles/start-speed, tolerance: 5%}
  - {value: height, reference: settling-triangles/start-height, tolerance: 0.05*(0.08 - 0.07391),
     title: The way down is within 5 %}
tables:
  - &results
    columns: [speed, height]
plots: [{series: [speed, height]}]
tiers:
  nightly:
    time: {end: 1}
    sweep:
      - {constants.attack: &angles [0, pi/12, pi/6], method.force: [network], networks.driver: [thesis, symmetric, corrector],
         constants.lowest: [0.03]}
      - {constants.attack: [0], method.force: [flux], networks.driver: [symmetric], constants.lowest: [0.03]}
      - {constants.attack: [0], method.force: [stress], networks.driver: [symmetric],
         constants.lowest: [0.005]} # it sinks half as fast again
    checks:
      - &speed
        {value: speed, reference: settling-triangles/speed, tolerance: 10%, where: {method.force: network},
         title: With a network the speed is within 10 %}
      - {<<: *speed, value: height, reference: settling-triangles/height, tolerance: 0.1*(0.08 - 0.0367),
         title: The way down is within 10 %}
      - {<<: *speed, where: {method.force: stress}, control: true, title: With the stress integral it sinks far too fast}
    tables:
      - {<<: *results, references: {speed: settling-triangles/speed, height: settling-triangles/height}}
    plots:
      - {series: speed, each: constants.attack, reference: settling-triangles/speed}
      - {series: [height, force], where: attack == 0}

parts:
  lighter:
    title: a gravity that is 10 % low
    control: true
    reproduces: []
    spoil: {gravity: 0.9}
    checks: [*started]
    plots: []
    output: {fields: false}

  one:
    title: One free triangle
    description: The bound on the two meshes is this study's reading of "nearly agree".
    reproduces: [figure-7.20, figure-7.21]
    from_tier: nightly
    constants: {attack: pi/3, lowest: 0.03}
    bodies: {grain: {free: &all [x, y, rotation]}}
    time: {end: 1}
    quantities: {drift: grain.velocity_x, omega: grain.omega, angle: grain.angle}
    erratic: [drift, omega] # zero by symmetry
    sweep: &meshes {constants.size: [0.001, 0.00075]}
    checks:
      - &agree {spread: speed, across: constants.size, at_most: 1.03, title: The two meshes nearly agree}
    plots:
      - {series: [speed, drift, omega], reproduces: figure-7.21}
      - &picture {field: speed, mesh: false, where: size == 0.001, reproduces: figure-7.20}
      - {<<: *picture, field: pressure, mesh: true}
    output: {fields: true, window: [[0.035, 0.02], [0.065, 0.05]]}

  five:
    title: Five free triangles
    reproduces: [figure-7.22, figure-7.23]
    from_tier: nightly
    mesh: {h: 2*size, refine: [{where: 0.01 < x < 0.09, h: size}]}
    bodies:
      grain: null
      s0: {<<: *grain, free: *all, centre: [0.035, 0.09], angle: 0}
      s1: {<<: *grain, free: *all, centre: [0.02, 0.065], angle: pi/6}
      s2: {<<: *grain, free: *all, centre: [0.05, 0.06], angle: pi}
      s3: {<<: *grain, free: *all, centre: [0.075, 0.07], angle: pi/7}
      s4: {<<: *grain, free: *all, centre: [0.08, 0.0925], angle: pi/13}
    time: {end: 1}
    quantities:
      {speed: null, height: null, force: null,
       speed_0: -s0.velocity_y, drift_0: s0.velocity_x, omega_0: s0.omega, height_0: s0.y,
       speed_1: -s1.velocity_y, drift_1: s1.velocity_x, omega_1: s1.omega, height_1: s1.y,
       speed_2: -s2.velocity_y, drift_2: s2.velocity_x, omega_2: s2.omega, height_2: s2.y,
       speed_3: -s3.velocity_y, drift_3: s3.velocity_x, omega_3: s3.omega, height_3: s3.y,
       speed_4: -s4.velocity_y, drift_4: s4.velocity_x, omega_4: s4.omega, height_4: s4.y}
    sweep: *meshes
    checks:
      - {<<: *agree, spread: speed_0}
      - {<<: *agree, spread: speed_1}
      - {<<: *agree, spread: speed_2}
      - {<<: *agree, spread: speed_3}
      - {<<: *agree, spread: speed_4}
      - &faster {value: speed_0, at_least: 0.0493, source: "a lone triangle's speed; von Wahl (2021), §7.2.2",
                 title: Together they sink faster than one alone}
      - {<<: *faster, value: speed_1}
      - {<<: *faster, value: speed_2}
      - {<<: *faster, value: speed_3}
      - {<<: *faster, value: speed_4}
    tables: [{columns: [speed_0, speed_1, speed_2, speed_3, speed_4]}]
    plots:
      - &all-five {series: [speed_0, speed_1, speed_2, speed_3, speed_4], together: true, reproduces: figure-7.23}
      - {<<: *all-five, series: [drift_0, drift_1, drift_2, drift_3, drift_4]}
      - {<<: *all-five, series: [omega_0, omega_1, omega_2, omega_3, omega_4]}
      - {<<: *picture, reproduces: figure-7.22}
      - {<<: *picture, field: pressure, reproduces: figure-7.22}
    output: {fields: true}

  resolved:
    title: The converged run of ours that the quick tier is held against
    description: The load is the flux, on meshes that resolve the grain.
    reproduces: []
    from_tier: full
    constants: {near: side/8}
    mesh:
      h: 0.008
      refine:
        - {where: abs(x - 0.05) < 2*side and 0.07 < y < 0.084, h: side/2}
        - {where: abs(x - 0.05) < 0.6*side and 0.073 < y < 0.0815, h: near}
    time: {step: 1/500}
    method: {order: 3, force: flux, sigma: ~, gamma: ~}
    networks: ~
    sweep: {constants.near: [side/8, side/16]}
    checks: [{<<: *started, tolerance: 0.5%}]
