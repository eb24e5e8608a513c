format: 1
name: rubber22
title: A rubber ball of 22 mm settles in water and glycerine
description: >-
  t₀ is when the ball has fallen one radius. The starred values are taken when its gap to the floor is
  one diameter, with t* counted from t₀. v_early and f_early are read at the time t*, as the thesis's
  tables were. Mesh and step are refined together, with this solver's defaults.
tags: [unsteady, free, published]
errata: [falling-balls/sampling-time]
labels:
  {t: "t [s]", gap: "gap to the floor [m]", v_star: "velocity U_{y} [m/s]", f_star: "force F_{y} [N]",
   speed: "speed [m/s]", fall: "way down [m]", height: "height [m]"}

constants: {radius: 0.011, release: 0.1461203, size: 0.003}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [0.055, 0.2]]
mesh:
  h: 4*size
  refine:
    - {where: x < 1.3*radius and y < release + 2.5*radius, h: size}
fluid: {model: navier-stokes, density: 1141, viscosity: 0.008}
gravity: [0, -9.807]
boundaries: {left: axis, top: slip}
bodies:
  ball: {shape: {sphere: radius}, centre: [0, release + radius], density: 1361, free: [y]}
time: {end: 1, step: 3*size, scheme: bdf2, stop: ball.y < 2.6*radius}
method: {order: 4}

quantities:
  gap: ball.y - radius
  t0: {value: t, when: ball.y - release}
  t_star: {value: t - t0, when: &there ball.y - 3*radius}
  v_star: {value: ball.velocity_y, when: *there}
  f_star: {value: ball.force_y, when: *there}
  v_early: &v_early {value: ball.velocity_y, to: t_star}
  f_early: &f_early {value: ball.force_y, to: t_star}
checks:
  - &time {value: t_star, reference: rubber22/t_star, tolerance: 1%}
  - {value: v_star, reference: rubber22/v_star, tolerance: 1%}
  - {value: f_star, reference: rubber22/f_star, tolerance: 2%}
tables:
  - against: constants.size
    validation:
      - {quantity: t_star, published: rubber22/t_star}
      - {quantity: v_star, published: rubber22/v_star}
      - {quantity: f_star, published: rubber22/f_star}
      - {quantity: v_early, published: rubber22/v_early}
      - {quantity: f_early, published: rubber22/f_early}
plots:
  - {series: v_star, reference: rubber22/v_star}
  - {series: f_star, reference: rubber22/f_star}
compare:
  relations: {ball.y: gap + radius}
tiers:
  nightly:
    mesh:
      h: 8*size
      refine:
        - {where: x < 1.3*radius and y < release + 2.5*radius, h: 4*size} # the wake
        - {where: x < 1.3*radius and abs(y - release - radius) < 1.3*radius, h: 2*size, follow: true}
        - {where: cut, levels: 1, follow: true}
    time: {step: 8*size, scheme: bdf3}
    sweep: {constants.size: [0.0022, 0.0016, 0.0012]}
    checks:
      - &fine-time {<<: *time, against: constants.size, tolerance: 0.3%}
      - {<<: *fine-time, value: v_star, reference: rubber22/v_star}
      - {<<: *fine-time, value: f_star, reference: rubber22/f_star, tolerance: 2%}
      - {<<: *fine-time, value: v_early, reference: rubber22/v_early}
      - {<<: *fine-time, value: f_early, reference: rubber22/f_early, tolerance: 2%}
      - {<<: *fine-time, value: v_early, reference: rubber22/v_star, control: true,
         title: Read at t* the speed misses the reference}
  full:
    sweep: {constants.size: [0.0016, 0.0012, 0.0008, 0.0006]}

parts:
  start: &start
    title: The first tenth of a second, against a converged run of ours
    reproduces: []
    constants: {size: 0.003}
    mesh: {h: 4*size, refine: [{where: x < 1.3*radius and abs(y - release - radius/2) < 1.8*radius, h: size}]}
    time: {end: 0.1, step: 1/200, stop: ~}
    quantities:
      {gap: ~, t0: ~, t_star: ~, v_star: ~, f_star: ~, v_early: ~, f_early: ~,
       speed: -ball.velocity_y, fall: release + radius - ball.y}
    checks:
      - &started {value: speed, reference: rubber22/start-speed, tolerance: 0.02%}
      - {value: fall, reference: rubber22/start-fall, tolerance: 0.05%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {scheme: bdf3}
        sweep:
          - {method.order: [5], time.step: [1/500]}
          - {method.order: [6], time.step: [1/1000]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  orders:
    title: The order in time of the coupled motion
    description: >-
      The error of a step is its result's distance from that of the next shorter one. The speed is its
      RMS over the run, since its error at any one time passes through zero.
    from_tier: nightly
    constants: {size: 0.0022}
    time: {end: 0.4, stop: null}
    quantities:
      <<: &motion
        {t0: null, t_star: null, v_star: null, f_star: null, v_early: null, f_early: null,
         height: ball.y, speed: abs(ball.velocity_y)}
      speed: {rms: ball.velocity_y}
    sweep:
      time.scheme: [bdf1, bdf2]
      time.step: [1/25, 1/50, 1/100, 1/200]
    checks:
      - &second {rate: speed, error_from: finer, against: time.step, where: {time.scheme: bdf2}, at_least: 1.7}
      - {<<: *second, rate: height}
      - {<<: *second, rate: height, where: {time.scheme: bdf1}, control: true, title: BDF1 is not of second order}
    plots:
      - {x: time.step, y: [speed, height], error_from: finer, slope: 2}

  couplings:
    title: The two couplings, for balls from a tenth to a thousand times the fluid's density
    constants: {size: 0.005, release: 0.1, ratio: 1}
    mesh: {refine: [{where: x < 1.3*radius and abs(y - release) < 0.05, h: size}]}
    bodies: {ball: {density: 1141*ratio}}
    time: {end: 0.06, step: 1/250, stop: null}
    method: {order: 2, step_tolerance: 0}
    quantities: {<<: *motion, solves: linear_solves, wall_time: seconds}
    sweep:
      constants.ratio: [0.1, 1.2, 1000]
      method.coupling: [monolithic, aitken]
    checks:
      - {spread: speed, across: method.coupling, at_most: 1 + 1e-7}
    tables: [{columns: [speed, solves, wall_time]}]
    plots: [{series: speed, each: constants.ratio}]

  rebound:
    title: The rebound, with the contact force of PTFE6 scaled by the mass
    description: >-
      No measured number is to hand, so nothing is judged but that the ball comes within the force's range, and stays off the floor. The
      thesis finds this rebound two to three times too high.
    reproduces: [figure-6.6, figure-6.12]
    from_tier: nightly
    coarser: true
    contact: {range: 2e-4, strength: 12}
    time: {end: 0.9, step: 1/250, stop: null}
    quantities:
      least_gap: {min: gap}
      t_least: {time_of_min: gap}
      d_jump: {max: gap, from: t_least}
    sweep: {constants.size: [0.003, 0.002]}
    output: {times: [0.625], window: [[0, 0], [0.055, 0.1]]}
    checks: [{value: least_gap, at_least: 1e-6}, {value: least_gap, at_most: contact.range}]
    tables:
      - {against: constants.size, calibrated: [contact.range, contact.strength], validation: [{quantity: d_jump}]}
    plots:
      - {series: d_jump, reproduces: figure-6.12}
      - &picture {field: speed, mesh: false, where: size == 0.002, reproduces: figure-6.6}
      - {<<: *picture, field: pressure}
    tiers:
      full:
        sweep: {constants.size: [0.003, 0.002, 0.0014, 0.001]}

  table-6.6:
    title: The thesis's discretisation
    description: >-
      v_star and f_star are read at the time t* here, as the printed ones were. The strip is 4wΔt wide,
      as §6.3.1 writes it. The weight γ_e/ν depends on the units, and is taken as γ_e/μ in the equation
      of momentum. Per unit density, and with twice the strip, t* comes out 13 % above the printed one.
    reproduces: [table-6.6]
    from_tier: nightly
    constants: {size: 0.002}
    mesh: {refine: [{where: x < 4*radius/3, h: size}]}
    method:
      {order: 2, geometry: isoparametric, sigma: 400, force: stress, extension: wrl, strip_factor: 2,
       gamma: 0.1, gamma_extension: 0.01/1141^2}
    quantities: {v_star: *v_early, f_star: *f_early, v_early: null, f_early: null}
    sweep: {constants.size: [0.002], time.step: [1/500]}
    checks:
      - {<<: *time, tolerance: 3%}
      - {table: table-6.6, at_most: 2}
      - {value: v_star, published: table-6.6, match: &sizes {h_max: mesh.h, dt: time.step}, near: printed, tolerance: 5%}
    tables:
      - {published: table-6.6, match: *sizes, columns: [t_star, v_star, f_star], references: {t_star: rubber22/t_star}}
    plots: [{series: f_star}]
    tiers:
      full:
        sweep:
          - {constants.size: [0.002], time.step: [1/500, 1/2000]}
          - {constants.size: [0.001], time.step: [1/1000, 1/2000]}
          - {constants.size: [0.0005], time.step: [1/1000, 1/2000, 1/4000]}
