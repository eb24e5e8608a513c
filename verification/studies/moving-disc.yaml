format: 1
name: moving-disc
title: Stokes flow inside a moving disc
description: >-
  A known solution in a disc that crosses the mesh at unit speed. The errors are √(Δt Σ‖e‖²) over the
  steps. The flow is steady along the default extension's paths, which leaves no error in time to measure. So
  the main part takes the extension scaled, with steps that suit it and an order that keeps the error in space below
  theirs. Below the full tier it ends early. The thesis's tables use its own choices: the wrl
  extension over the whole strip, with all ghost penalties 1. A printed cell is to be matched within
  5 % where the error in time dominates, and elsewhere within a factor 2, or bettered.
tags: [unsteady, moving, exact]
errata: [moving-disc/velocity, moving-disc/box]
labels: {constants.time_level: level in time, constants.mesh_level: level in space, constants.size: h, constants.penalty: γ}

constants:
  s: (x - t)^2 + y^2
domain:
  box: [[-1, -1], [2, 1]]
mesh: {h: 0.1}
fluid: {model: stokes, viscosity: 0.01}
bodies:
  disc: {shape: {circle: sqrt(1/2)}, container: true, centre: [t, 0], velocity: [0, 0]}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*(x - t)*cos(pi*s)]
  pressure: sin(pi*s) - 2/pi
time: {end: 1, step: 0.05}
method: {order: 3}

sweep:
  time.scheme: [bdf1, bdf2]
  time.step: [1/100, 1/150, 1/200]
checks:
  - &first
    rate: velocity_l2
    against: time.step
    where: {time.scheme: bdf1}
    at_least: 0.7
    source: von Wahl (2021), §4.4
  - {<<: *first, rate: pressure_l2}
  - &second {<<: *first, where: {time.scheme: bdf2}, at_least: 1.7}
  - {<<: *second, rate: pressure_l2}
  - {<<: *first, at_least: 1.7, control: true, title: BDF1 is not of second order}
plots:
  - {x: time.step, y: [velocity_l2, velocity_h1, pressure_l2], slope: 2}
tiers:
  quick:
    time: {end: 0.04}
    method: {order: 4, extension: scaled}
  nightly:
    time: {end: 0.5}
    sweep:
      time.scheme: [bdf1, bdf2]
      time.step: [1/100, 1/200, 1/400]
  full:
    time: {end: 1}

parts:
  table-4.2: &table-part
    title: BDF1 at k = 2 with linear geometry
    reproduces: [table-4.2, figure-4.3]
    constants: &levels {mesh_level: 0, time_level: 0}
    mesh: {h: 0.2/2^mesh_level}
    time: {step: 0.1/2^time_level, scheme: bdf1}
    method: &thesis
      order: 2
      geometry: linear
      extension: wrl
      extension_zone: strip
      strip_factor: 1
      gamma: 1
      gamma_pressure: 1
      gamma_extension: 1
    sweep: {constants.time_level: [0, 1, 2], constants.mesh_level: [0, 1, 2]}
    checks:
      - &cell
        value: velocity_l2
        published: table-4.2
        match: &match {time_level: constants.time_level, mesh_level: constants.mesh_level}
        at_most: 2*printed
      - &slope {<<: *cell, value: velocity_h1}
      - &pressure {<<: *cell, value: pressure_l2}
      - &whole {table: table-4.2, at_most: 2}
    tables:
      - &table {published: table-4.2, match: *match, columns: &norms [velocity_l2, velocity_h1, pressure_l2], errors: *norms}
    plots:
      - {x: constants.time_level, y: velocity_l2, scale: log-y}
      - {series: [velocity_l2, pressure_l2], where: time_level == mesh_level, scale: log-y,
         reproduces: figure-4.3}
    tiers:
      nightly:
        <<: &nightly
          sweep: {constants.time_level: [0, 1, 2, 3], constants.mesh_level: [0, 1, 2, 3]}
        checks:
          - *cell
          - *slope
          - *pressure
          - *whole
          - &matched
            title: The error in time dominates
            value: velocity_l2
            published: table-4.2
            match: *match
            where: mesh_level >= 3 and time_level <= mesh_level
            near: printed
            tolerance: 5%
          - {<<: *matched, value: pressure_l2}
          - {<<: *matched, value: velocity_h1, where: mesh_level >= 3 and 2 <= time_level <= mesh_level}
      full:
        sweep:
          constants.time_level: [0, 1, 2, 3, 4, 5, 6, 7, 8]
          constants.mesh_level: [0, 1, 2, 3, 4]

  table-4.3:
    <<: &bdf2-part
      <<: *table-part
      description: >-
        BDF2 starts with BDF1 steps of at most Δt^(4/3), as in the thesis's Remark 4.23. The largest
        steps on the finest meshes blow up in the thesis. Those cells are not judged.
      from_tier: nightly
      may_stop: true
      time: {step: 0.1/2^time_level, scheme: bdf2}
      plots:
        - {x: constants.time_level, y: velocity_l2, scale: log-y}
    title: BDF2 at k = 2 with linear geometry
    reproduces: [table-4.3]
    method: &started {<<: *thesis, start_steps: ceil((0.1/2^time_level)^(-1/3))}
    checks:
      - &stable {<<: *cell, published: table-4.3, where: mesh_level - time_level < 4}
      - {<<: *stable, value: velocity_h1}
      - {<<: *stable, value: pressure_l2}
      - &settled {table: table-4.3, at_most: 2, where: mesh_level - time_level < 4}
    tables:
      - {<<: *table, published: table-4.3}
    tiers:
      nightly: *nightly
      full:
        sweep:
          constants.time_level: [0, 1, 2, 3, 4, 5, 6, 7]
          constants.mesh_level: [0, 1, 2, 3, 4, 5]

  table-4.4:
    <<: *bdf2-part
    title: BDF2 at k = 2 with isoparametric geometry
    reproduces: [table-4.4]
    method: {<<: *started, geometry: isoparametric}
    checks:
      - &mapped {<<: *stable, published: table-4.4}
      - {<<: *mapped, value: velocity_h1}
      - {<<: *mapped, value: pressure_l2}
      - {<<: *settled, table: table-4.4}
    tables:
      - {<<: *table, published: table-4.4}
    tiers:
      nightly: *nightly
      full:
        sweep:
          constants.time_level: [0, 1, 2, 3, 4, 5, 6, 7]
          constants.mesh_level: [0, 1, 2, 3, 4]

  table-4.5:
    <<: *bdf2-part
    title: BDF2 at k = 3 with isoparametric geometry
    reproduces: [table-4.5]
    method: {<<: *started, geometry: isoparametric, order: 3}
    checks:
      - &cubic {<<: *cell, published: table-4.5, where: mesh_level <= time_level}
      - {<<: *cubic, value: velocity_h1}
      - {<<: *cubic, value: pressure_l2}
      - {table: table-4.5, at_most: 2, where: mesh_level <= time_level}
      - <<: *matched
        published: table-4.5
        where: 3 <= mesh_level <= time_level <= mesh_level + 1
    tables:
      - {<<: *table, published: table-4.5}
    plots:
      - {x: constants.mesh_level, y: velocity_l2, scale: log-y}
    tiers:
      nightly:
        sweep: {constants.time_level: [3], constants.mesh_level: [0, 1, 2, 3]}
      full:
        sweep:
          constants.time_level: [3, 4, 5, 6, 7, 8, 9]
          constants.mesh_level: [0, 1, 2, 3, 4]

  table-4.1:
    title: Viscosity and ghost penalty, with BDF1
    reproduces: [table-4.1]
    from_tier: nightly
    constants: {penalty: 1}
    time: {step: 1/20, scheme: bdf1}
    method: {<<: *thesis, gamma: penalty, gamma_pressure: penalty, gamma_extension: penalty}
    sweep: &parameters
      mesh.h: [0.1]
      fluid.viscosity: [1, 0.1, 0.01, 0.001, 0.0001]
      constants.penalty: [0.1, 1, 10, 100, 1000]
    checks:
      - &parameter-cell
        <<: *cell
        published: table-4.1
        match: &parameter-match {h_max: mesh.h, nu: fluid.viscosity, gamma: constants.penalty}
      - &all-parameters {table: table-4.1, at_most: 2}
    tables:
      - {published: table-4.1, match: *parameter-match, columns: [velocity_l2], errors: [velocity_l2]}
    plots:
      - {x: constants.penalty, y: velocity_l2, each: mesh.h, scale: log-log}
    tiers:
      full:
        sweep: {<<: *parameters, mesh.h: [0.1, 0.025, 0.0125]}
        checks:
          - *parameter-cell
          - *all-parameters
          - <<: *matched # where the print's two finer meshes agree
            published: table-4.1
            match: *parameter-match
            where: mesh.h < 0.05 and fluid.viscosity > 5e-4 and penalty < 2000*fluid.viscosity

  subdivisions:
    title: Mesh convergence with subdivided cut cells
    description: >-
      Subdivision hides the error of straight cuts. Under these stiff penalties the rates settle
      late, as they do in Table 4.5, so k = 3 has finer meshes. The step is the thesis's: at twice that, the
      pressure's error in time hides the one in space. Below the full tier the run ends at t = 0.025.
    reproduces: [figure-4.4]
    from_tier: nightly
    constants: {size: 0.2}
    mesh: {h: size}
    time: {end: 0.025, step: 0.1/2^8, scheme: bdf2}
    method: {<<: *thesis, subdivisions: ceil(log(1/size)/log(2))}
    sweep:
      - {method.order: [2], constants.size: [0.2, 0.1, 0.05, 0.025]}
      - {method.order: [3], constants.size: [0.2, 0.1, 0.05, 0.025*sqrt(2), 0.025, 0.025/sqrt(2)]}
    checks:
      - &space
        rate: velocity_l2
        against: constants.size
        at_least: method.order + 0.7
        source: von Wahl (2021), Figure 4.4
      - {<<: *space, rate: velocity_h1, at_least: method.order - 0.3}
      - {<<: *space, rate: pressure_l2, at_least: method.order - 0.3}
    plots:
      - {x: constants.size, y: velocity_l2, slope: method.order + 1, scale: log-log}
      - {x: constants.size, y: [velocity_h1, pressure_l2], slope: method.order, scale: log-log}
    tiers:
      full:
        time: {end: 1}

  growth:
    title: The error in the course of time, with BDF1
    description: An error that added up evenly would be twice as large in the second half as in the first.
    reproduces: [figure-4.3]
    from_tier: nightly
    constants: {level: 0}
    mesh: {h: 0.2/2^level}
    time: {step: 0.1/2^level, scheme: bdf1}
    method: *thesis
    quantities:
      early_error: {max: step.velocity_l2, to: 0.5}
      late_error: {max: step.velocity_l2, from: 0.5}
      growth: late_error/early_error
    sweep: {constants.level: [1, 2, 3]}
    checks:
      - {value: growth, at_most: 1.5, source: "von Wahl (2021), text on Figure 4.3; the bound is ours",
         title: After a first rise the error hardly accumulates}
    plots: [{series: late_error, scale: log-y}]
    output: {fields: false}

  solution:
    title: The solution after the first step, at h = 0.2
    reproduces: [figure-4.2]
    mesh: {h: 0.2}
    time: {end: 0.01, step: 0.01}
    method: *thesis
    checks: [{value: velocity_l2, at_most: 0.0215, source: a tenth of the solution's norm}]
    plots: [{field: speed}, {field: pressure}]
