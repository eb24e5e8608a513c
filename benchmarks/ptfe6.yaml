format: 1
name: ptfe6
title: A PTFE ball of 6 mm falls through water and glycerine, and rebounds
description: >-
  t₀ is when the ball has fallen one radius. The starred values are taken when its gap to the floor is
  one diameter. Contact is when the gap is least; t* and t_contact count from t₀. Mesh and step are
  refined together, with this solver's defaults. The rebound is resolved in time, and then is about
  twice as high as the measured one, to which the thesis calibrated the contact force at a long step.
  Its two checks are known deviations.
tags: [unsteady, free, published, measured]
reproduces: [figure-6.11]
errata: [falling-balls/sampling-time]
labels:
  {t: "t [s]", gap: "gap to the floor [m]", v_star: "velocity U_{y} [m/s]", f_star: "force F_{y} [N]",
   speed: "speed [m/s]", fall: "way down [m]", contact_force: "contact force [N]", fluid_force: "force F_{y} [N]"}

constants: {radius: 0.003, release: 0.1616616, size: 0.0017}
domain:
  coordinates: axisymmetric
  box: [[0, 0], [0.055, 0.2]]
mesh:
  h: 16*size
  refine:
    - {where: x < 1.15*radius and y < release + 2.5*radius, h: size}
    - {where: x < 0.5*radius and y < 0.1*radius, h: "min(size, 0.0009)"} # the film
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
  - &time {value: t_star, reference: ptfe6/t_star, tolerance: 1.5%}
  - {value: f_star, reference: ptfe6/f_star, tolerance: 2%}
  - &contact {value: t_contact, reference: ptfe6/t_contact, tolerance: 6%}
  - &aloft {value: least_gap, at_least: 1e-6}
  - &landed {value: least_gap, at_most: contact.range}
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
  - series: least_gap
    marks: &measured
      - {title: measured contact, after: t0, times: [ptfe6/t_contact]}
      - {title: measured top, after: t0, times: [ptfe6/t_contact, ptfe6/t_jump], reference: ptfe6/d_jump}
    reproduces: figure-6.11
  - &jump {series: d_jump, from: 0.565, marks: *measured, reference: ptfe6/d_jump, reproduces: figure-6.11}
  - {series: v_star, reference: ptfe6/v_star}
  - {series: f_star, to: 0.595, reference: ptfe6/f_star}
output: {fields: false}
compare:
  open_end: true
  relations: {ball.y: gap + radius}
tiers:
  quick:
    time: {end: 0.645}
    method: {contact_step: 0.15}
  nightly:
    mesh:
      refine:
        - {where: x < 1.15*radius and y < release + 2.5*radius, h: 4*size} # the wake
        - {where: x < 1.5*radius and -1.5*radius < y - release - radius < 3*radius, h: 2*size, follow: true}
        - {where: cut, levels: 1, follow: true}
        - {where: x < 0.5*radius and y < 0.1*radius, h: "min(size, 0.0009)"} # the film
    time: {end: 0.66, step: 2*size, scheme: bdf3}
    method: {order: 4, contact_step: 0.02}
    sweep: {constants.size: [0.0016, 0.0012, 0.0009]}
    checks:
      - &fine {<<: *time, against: constants.size, tolerance: 0.3%}
      - {<<: *fine, value: v_star, reference: ptfe6/v_star}
      - {<<: *fine, value: f_star, reference: ptfe6/f_star, tolerance: 2%}
      - {<<: *contact, against: constants.size}
      - *aloft
      - *landed
      - <<: *fine
        value: t_jump
        reference: ptfe6/t_jump
        tolerance: 25%
        known: &calibration
          cause: the contact force was calibrated together with the damping of a long step
          evidence: >-
            The force conserves energy and acts for 1.1 ms, which the thesis takes in three steps. As we
            refine the steps in contact from 8 to 26 and 112, the rebound goes from 4.51 mm to 4.69 and
            4.75 (part contact); refining the mesh gives 4.53. With no fluid at all, BDF2 at the thesis's
            step leaves the ball 70 to 83 % of its speed, and at an eighth of that step 99 %.
          value: 0.0381
          tolerance: 2%
      - <<: *fine
        value: d_jump
        reference: ptfe6/d_jump
        tolerance: 25%
        known: {<<: *calibration, value: 0.00452, tolerance: 3%}
  full:
    sweep: {constants.size: [0.0012, 0.0009, 0.00065, 0.00045]}

parts:
  start: &start
    title: The first twentieth of a second, against a converged run of ours
    reproduces: []
    constants: {size: 0.0009}
    mesh: {h: 16*size, refine: [{where: x < 1.3*radius and abs(y - release - radius/2) < 2*radius, h: size}]}
    time: {end: 0.05, step: 1/400}
    quantities:
      {t0: ~, t_star: ~, v_star: ~, f_star: ~, gap: ~, least_gap: ~, t_least: ~, t_top: ~,
       t_contact: ~, t_jump: ~, d_jump: ~,
       speed: -ball.velocity_y, fall: release + radius - ball.y}
    checks:
      - &started {value: speed, reference: ptfe6/start-speed, tolerance: 0.02%}
      - {value: fall, reference: ptfe6/start-fall, tolerance: 0.05%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {scheme: bdf3}
        sweep:
          - {method.order: [4], time.step: [1/1200]}
          - {method.order: [5], time.step: [1/2400]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  parameters:
    title: The rebound over the contact force's parameters
    description: >-
      The strengths of the thesis's figure are not all stated. These are chosen here. The force conserves energy, so a
      rebound that is resolved in time does not depend on its strength. The thesis's, in three steps, does.
    reproduces: [figure-6.7, figure-6.8]
    from_tier: nightly
    sweep:
      contact.range: [1e-4, 2e-4, 4e-4]
      contact.strength: [0.19, 0.38, 0.76]
    checks:
      - {<<: *aloft, title: The ball stays off the floor, reproduces: figure-6.7}
      - *landed
      - &weaker
        title: A weaker force lets the ball drop lower
        ratio: least_gap
        across: contact.strength
        of: 0.19
        to: 0.76
        at_most: 1
        source: von Wahl (2021), §6.4.2
        reproduces: figure-6.8
      - {<<: *weaker, ratio: d_jump, of: 0.76, to: 0.38, at_least: 2, at_most: 4, where: {contact.range: 2e-4},
         title: Twice the strength gives about three times the rebound, reproduces: figure-6.7,
         known: {<<: *calibration, value: 1, tolerance: 5%}}
    tables:
      - {columns: [least_gap, t_jump, d_jump], references: {t_jump: ptfe6/t_jump, d_jump: ptfe6/d_jump}}
    plots:
      - {<<: *jump, each: contact.range, reproduces: figure-6.7}
      - {series: d_jump, from: 0.597, to: 0.609, where: {contact.range: 2e-4}, reproduces: figure-6.8}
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
      - {spread: d_jump, across: method.contact_step, where: method.contact_step < 0.05, at_most: 1.05,
         title: The rebound settles as the steps in contact shorten, reproduces: figure-6.8}
      - {value: contact_force, at_least: 10*1.12e-3, source: &tenfold "ten times the drag f*; von Wahl (2021), §6.4.2",
         title: The contact force is very large beside the drag in free fall, reproduces: figure-6.9}
      - {value: fluid_force, at_most: -10*1.12e-3, source: *tenfold,
         title: The fluid pulls the rebounding ball back hard, reproduces: [figure-6.9, figure-6.10]}
    tables:
      - {columns: [steps_in_contact, least_gap, t_jump, d_jump]}
    plots:
      - {series: least_gap, from: 0.597, to: 0.609, reproduces: figure-6.8}
      - {series: [contact_force, fluid_force], from: 0.597, to: 0.609, reproduces: figure-6.9}
      - &picture {field: speed, where: {method.contact_step: 0.04}, reproduces: figure-6.10}
      - {<<: *picture, field: pressure}
    output: {times: [0.6, 0.604], window: [[0, 0], [0.012, 0.012]]}
    tiers: {full: *finer}

  predicted:
    title: The rebound that the model of gondret predicts
    description: >-
      Rigid contact at a roughness of 1e-4 radii, with the film resolved and its suction limited to one
      atmosphere. Nothing is calibrated, but the restitution of PTFE on this floor is not known, so it is swept.
      The main part has the thesis's calibrated force.
    reproduces: []
    from_tier: nightly
    constants: {suction: 1e5, mu: 0.008}
    mesh:
      refine:
        - {where: x < 1.15*radius and y < release + 2.5*radius, h: size}
        - {where: x < 1.6*radius and y < 0.3*radius, h: 0.14*radius}
        - {where: x < 0.45*radius and y < 0.1*radius, h: 0.034*radius}
        - {where: x < 0.12*radius and y < 0.008*radius, h: 0.009*radius}
        - {where: x < 0.05*radius and y < 0.002*radius, h: 0.0045*radius}
    contact: {range: 1e-4*radius, strength: ~, restitution: 0.8}
    bodies:
      ball:
        load:
          force:
            - 0
            - 2*pi*radius*suction*max(sqrt(3*mu*radius*max(ball.velocity_y, 0)/suction) - (ball.y - radius), 0)^2/(ball.y - radius)
    time: {step: 1.2*size, end: 0.65}
    quantities: {t_least: {time_of_min: gap, to: 0.61}} # a low rebound lands again
    sweep: {contact.restitution: [0.6, 0.75, 0.9]}
    tables:
      - {columns: [t_jump, d_jump], references: {t_jump: ptfe6/t_jump, d_jump: ptfe6/d_jump}}
    plots: [{<<: *jump, reproduces: ~}]

  table-6.5:
    title: The thesis's discretisation
    description: >-
      v_star and f_star are read at the time t* here, as the printed ones were. Steps are divided near
      the floor, which the thesis's are not. Strip and penalty are read as in rubber22/table-6.6. The tables are
      judged at the full tier: below it there is only the coarsest row, whose t* is four times as far off as the printed one.
      f* is not judged: the stress integral swings by 16 % about its mean on the coarsest mesh, where our reading at
      Δt = 1/2000 is 9 % below the printed one.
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
    checks: [*aloft, *landed]
    tables:
      - {published: table-6.5, match: &sizes {h_max: mesh.h, dt: time.step}, columns: [t_star, v_star, f_star], references: {t_star: ptfe6/t_star}}
      - published: table-6.7
        match: *sizes
        columns: [t_contact, t_jump, d_jump]
        references: {t_contact: ptfe6/t_contact, t_jump: ptfe6/t_jump, d_jump: ptfe6/d_jump}
    plots: [{<<: *jump, reproduces: ~}]
    tiers:
      full:
        checks:
          - *aloft
          - *landed
          - {table: table-6.5, at_most: 2}
          - {table: table-6.7, at_most: 2, where: {time.step: 1/2000}}
        sweep:
          - {constants.h_max: [0.008], time.step: [1/500, 1/2000]}
          - {constants.h_max: [0.004], time.step: [1/1000, 1/2000]}
          - {constants.h_max: [0.002], time.step: [1/1000, 1/2000, 1/4000]}
