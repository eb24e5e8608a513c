format: 1
name: ptfe6
title: A PTFE ball of 6 mm falls through water and glycerine, and rebounds
description: >-
  t₀ is when the ball has fallen one radius. The starred values are taken when its gap to the floor is
  one diameter. Contact is when the gap is least; t* and t_contact count from t₀. Mesh and step are
  refined together, with this solver's defaults. The rebound is resolved in time, and then is about
  twice as high as the measured one, to which the thesis calibrated the contact force at a long step.
  Its two checks fail.
tags: [unsteady, free, published, measured]
reproduces: [figure-6.11]
errata: [falling-balls/sampling-time]

constants: {radius: 0.003, release: 0.1616616, size: 0.0017}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [0.055, 0.2]]
mesh:
  h: 16*size
  refine:
    - {where: x < 1.15*radius and y < release + 2.5*radius, h: size}
fluid: {model: navier-stokes, density: 1141, viscosity: 0.008}
gravity: [0, -9.807]
contact: {range: 2e-4, strength: 0.38}
boundaries: {left: axis, top: slip}
bodies:
  ball: {shape: {sphere: radius}, centre: [0, release + radius], density: 2122, free: [y]}
time: {end: 0.66, step: 2.5*size, scheme: bdf2}
method: {order: 3}

quantities:
  t0: {value: t, when: ball.y - release}
  t_star: {value: t - t0, when: &there ball.y - 3*radius}
  v_star: {value: ball.velocity_y, when: *there}
  f_star: {value: ball.force_y, when: *there}
  gap: ball.y - radius
  least_gap: {min: gap}
  t_least: {time_of_min: gap}
  t_top: {time_of_max: gap, from: t_least}
  t_contact: t_least - t0
  t_jump: t_top - t_least
  d_jump: {max: gap, from: t_least}
checks:
  - &time {value: t_star, reference: ptfe6/t_star, tolerance: 3%}
  - &contact {value: t_contact, reference: ptfe6/t_contact, tolerance: 6%}
  - &aloft {value: least_gap, at_least: 1e-6}
tables:
  - against: constants.size
    calibrated: [contact.range, contact.strength]
    validation:
      - {quantity: t_star, published: ptfe6/t_star}
      - {quantity: v_star, published: ptfe6/v_star}
      - {quantity: f_star, published: ptfe6/f_star}
      - {quantity: t_contact, measured: ptfe6/t_contact, published: ptfe6/t_contact-thesis}
      - {quantity: t_jump, measured: ptfe6/t_jump, published: ptfe6/t_jump-thesis}
      - {quantity: d_jump, measured: ptfe6/d_jump, published: ptfe6/d_jump-thesis}
plots:
  - {series: least_gap, reproduces: figure-6.11}
  - &jump {series: d_jump, from: 0.58, reference: ptfe6/d_jump}
  - {series: v_star, reference: ptfe6/v_star}
  - {series: f_star, to: 0.595, reference: ptfe6/f_star}
output: {fields: false}
compare:
  open_end: true
  relations: {ball.y: gap + radius}
tiers:
  nightly:
    time: {step: 0.9*size}
    method: {order: 4, contact_step: 0.02}
    sweep: {constants.size: [0.0016, 0.0012, 0.0009]}
    checks:
      - &fine {<<: *time, against: constants.size, tolerance: 0.3%}
      - {<<: *fine, value: v_star, reference: ptfe6/v_star}
      - {<<: *fine, value: f_star, reference: ptfe6/f_star, tolerance: 2%}
      - {<<: *contact, against: constants.size}
      - *aloft
      - {<<: *fine, value: t_jump, reference: ptfe6/t_jump, tolerance: 25%}
      - {<<: *fine, value: d_jump, reference: ptfe6/d_jump, tolerance: 25%}
  full:
    sweep: {constants.size: [0.0012, 0.0009, 0.00065, 0.00045]}

parts:
  parameters:
    title: The rebound over the contact force's parameters
    description: The strengths of the thesis's figure are not all stated. These are chosen here.
    reproduces: [figure-6.7]
    from_tier: nightly
    sweep:
      contact.range: [1e-4, 2e-4, 4e-4]
      contact.strength: [0.19, 0.38, 0.76]
    checks: [*aloft]
    tables:
      - {columns: [least_gap, t_jump, d_jump], references: {t_jump: ptfe6/t_jump, d_jump: ptfe6/d_jump}}
    plots:
      - {<<: *jump, each: contact.range}
    tiers:
      full: &finer
        constants: {size: 0.0009}
        time: {step: 0.9*size}
        method: {order: 4, contact_step: 0.02}

  contact:
    title: The contact itself, in ever shorter steps
    description: The longer the steps during contact, the more of the rebound BDF2 damps away.
    reproduces: [figure-6.8, figure-6.9, figure-6.10]
    from_tier: nightly
    quantities:
      contact_force: {max: ball.contact_y}
      fluid_force: {min: ball.force_y}
      steps_in_contact: contact_levels
    sweep: {method.contact_step: [0.25, 0.1, 0.04, 0.016]}
    checks:
      - {spread: d_jump, across: method.contact_step, where: method.contact_step < 0.05, at_most: 1.05}
    tables:
      - {columns: [steps_in_contact, least_gap, t_jump, d_jump]}
    plots:
      - {series: least_gap, from: 0.597, to: 0.609, reproduces: figure-6.8}
      - {series: [contact_force, fluid_force], from: 0.597, to: 0.609, reproduces: figure-6.9}
      - &picture {field: speed, where: {method.contact_step: 0.04}, reproduces: figure-6.10}
      - {<<: *picture, field: pressure}
    output: {times: [0.6, 0.604], window: [[0, 0], [0.012, 0.012]]}
    tiers: {full: *finer}

  table-6.5:
    title: The thesis's discretisation
    description: >-
      v_star and f_star are read at the time t* here, as the printed ones were. Steps are divided near
      the floor, which the thesis's are not. Strip and penalty are read as in rubber22/table-6.6.
    reproduces: [table-6.5, table-6.7]
    from_tier: nightly
    constants: {h_max: 0.008}
    mesh: {h: h_max, refine: [{where: x < 4*radius/3, h: h_max/7}]}
    time: {end: 0.72}
    method:
      {order: 2, geometry: isoparametric, sigma: 400, force: stress, extension: wrl, strip_factor: 2,
       gamma: 0.1, gamma_extension: 0.01/1141^2}
    quantities:
      v_star: {value: ball.velocity_y, to: t_star}
      f_star: {value: ball.force_y, to: t_star}
    sweep: {constants.h_max: [0.008], time.step: [1/500]}
    checks: [*aloft]
    tables:
      - {published: table-6.5, match: &sizes {h_max: mesh.h, dt: time.step}, columns: [t_star, v_star, f_star]}
      - {published: table-6.7, match: *sizes, columns: [t_contact, t_jump, d_jump]}
    plots: [*jump]
    tiers:
      full:
        sweep:
          - {constants.h_max: [0.008], time.step: [1/500, 1/2000]}
          - {constants.h_max: [0.004], time.step: [1/1000, 1/2000]}
          - {constants.h_max: [0.002], time.step: [1/1000, 1/2000, 1/4000]}
