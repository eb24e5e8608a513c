format: 1
name: oscillating-cylinder
title: A cylinder driven back and forth in a channel
description: >-
  The peaks of the force, unsmoothed, against a fitted ALE computation. A second peak near t = 2.1 is
  almost as high, so their times are judged too. The quick tier's mesh is too coarse for the wake of the return
  stroke, and finds that second peak; it judges the traction at the end of the first. The main part uses this solver's defaults. The
  thesis's tables use k = 2, straight cuts, the stress integral and γ = 0.1. It states neither the
  scheme nor the strip's factor: BDF2 and c = 2 give the widths that Table 4.11 prints.
tags: [unsteady, moving, published]
reproduces: [table-4.6, figure-4.7]
errata: [oscillating-cylinder/motion]
labels: {traction_x: "traction t_{x} at the top", traction_y: "traction t_{y} at the top"}

constants: {radius: 0.1, top_speed: 0.8*2*pi/3}
domain:
  box: [[0, 0], [2.2, 0.44]]
mesh: {h: 0.04}
fluid: {model: navier-stokes, density: 1, viscosity: 1e-3}
boundaries: {right: do-nothing}
bodies:
  cylinder:
    shape: {circle: radius}
    centre: [1.1 + 0.8*sin(2*pi*(t - 0.75)/3), 0.23]
time: {end: 3, step: 1/100, scheme: bdf2}
method: {order: 2}

quantities:
  # The traction at the top, with the normal that points out of the fluid.
  traction_x: -stress_xy(cylinder.x, cylinder.y + radius)
  traction_y: -stress_yy(cylinder.x, cylinder.y + radius)
  force_x_max: {max: cylinder.force_x}
  t_force_x_max: {time_of_max: cylinder.force_x}
  force_y_max: {max: cylinder.force_y}
  t_force_y_max: {time_of_max: cylinder.force_y}
  traction_x_max: {max: traction_x}
  t_traction_x_max: {time_of_max: traction_x}
  traction_y_max: {max: traction_y}
  t_traction_y_max: {time_of_max: traction_y}
  force_x_noise: {noise: cylinder.force_x, from: 0.5, smooth: "max(0.05, 3*time.step)"}
  force_y_noise: {noise: cylinder.force_y, from: 0.5, smooth: "max(0.05, 3*time.step)"}
checks:
  - {value: traction_y_max, reference: oscillating-cylinder/traction_y_max, tolerance: 15%}
  - {value: t_traction_y_max, reference: oscillating-cylinder/t_traction_y_max, tolerance: 0.05}
tables:
  - columns: &columns
      [force_x_max, t_force_x_max, force_y_max, t_force_y_max, traction_x_max, t_traction_x_max,
       traction_y_max, t_traction_y_max]
    references: &references
      force_x_max: oscillating-cylinder/force_x_max
      force_y_max: oscillating-cylinder/force_y_max
      traction_x_max: oscillating-cylinder/traction_x_max
      traction_y_max: oscillating-cylinder/traction_y_max
  - {published: table-4.6, match: {dt: time.step}, columns: *columns}
plots:
  - &drag
    series: force_x_max
    reference: oscillating-cylinder/force_x_max
    reference_time: oscillating-cylinder/t_force_x_max
  - series: force_y_max
    reference: oscillating-cylinder/force_y_max
    reference_time: oscillating-cylinder/t_force_y_max
  - series: traction_x_max
    reference: oscillating-cylinder/traction_x_max
    reference_time: oscillating-cylinder/t_traction_x_max
  - series: traction_y_max
    reference: oscillating-cylinder/traction_y_max
    reference_time: oscillating-cylinder/t_traction_y_max
  - {field: speed}
  - {field: pressure, mesh: false}
output: &snapshot {fields: false, times: [1.18]}
compare:
  published: [{table: table-4.7, each: method, unknowns: 4.5*2.16/h_max^2}]
tiers:
  quick:
    time: {step: 1/50}
    method: {order: 3}
  nightly:
    mesh:
      refine: [{where: "hypot(x - 0.3, y - 0.23) < 1.4*radius", h: 0.02, follow: true}]
    time: {step: 1/125, scheme: bdf3}
    method: {order: 4}
    checks:
      - &drag-check {value: force_x_max, reference: oscillating-cylinder/force_x_max, tolerance: 1%}
      - {value: t_force_x_max, reference: oscillating-cylinder/t_force_x_max, tolerance: 0.05}
      - &lift-check {value: force_y_max, reference: oscillating-cylinder/force_y_max, tolerance: 2%}
      - {value: t_force_y_max, reference: oscillating-cylinder/t_force_y_max, tolerance: 0.05}

parts:
  start: &start
    title: The first 0.4 units of time, against a converged run of ours
    reproduces: []
    mesh: {h: 0.16, refine: [{where: x < 1.3, h: 0.04}]}
    time: {end: 0.4, step: 1/60}
    method: {order: 3}
    quantities:
      <<:
        {traction_x: ~, traction_y: ~, force_x_max: ~, t_force_x_max: ~, force_y_max: ~, t_force_y_max: ~,
         traction_x_max: ~, t_traction_x_max: ~, traction_y_max: ~, t_traction_y_max: ~,
         force_x_noise: ~, force_y_noise: ~}
      force_x_mean: {mean: cylinder.force_x, from: 0.2, to: 0.4}
      force_y_mean: {mean: cylinder.force_y, from: 0.2, to: 0.4}
    checks:
      - &started {value: force_x_mean, reference: oscillating-cylinder/start-force_x_mean, tolerance: 1.5%}
      - {value: force_y_mean, reference: oscillating-cylinder/start-force_y_mean, tolerance: 20%}
    plots: []
    output: {fields: false}
    tiers:
      full: # the converged run, and the one that shows how far it has converged
        time: {end: 0.75, scheme: bdf3}
        quantities: {stroke_force_x_mean: &stroke {mean: cylinder.force_x, from: 0.25, to: 0.75}}
        sweep:
          - {method.order: [4], time.step: [1/160]}
          - {method.order: [5], time.step: [1/320]}
  start-spoiled:
    <<: *start
    title: the start with a viscosity that is 10 % high
    control: true
    spoil: {viscosity: 1.1}
    checks: [*started]
    tiers: ~

  extensions:
    title: The extensions, at steps that cross up to six cells
    description: >-
      The step is the time in which the cylinder crosses so many cells at its top speed. The noise is
      the RMS distance of the force from its smoothing spline. An explicit extension reaches one cell
      only, and must stop beyond that. The default must not stop. Its force is judged at half a cell; from two on it stiffens the
      fluid, and its forces are far off. No step is divided here. The quick tier ends at the top speed.
    may_stop: true
    constants: {size: 0.04, cells_a_step: 1}
    mesh: {h: size}
    time: {end: 0.75, step: cells_a_step*size/top_speed}
    quantities: {stroke_force_x_mean: *stroke}
    method: {step_halvings: 0}
    sweep:
      - {constants.cells_a_step: [0.5], method.extension: [scaled, comoving]}
      - {constants.cells_a_step: [2], method.extension: [scaled, explicit, comoving]}
    checks:
      - &narrow
        value: stroke_force_x_mean
        reference: oscillating-cylinder/stroke-force_x_mean
        tolerance: 15%
        where: &half {method.extension: scaled, constants.cells_a_step: 0.5}
      - {<<: *narrow, where: {method.extension: comoving}}
      - &goes-on {value: stopped, at_most: 0, where: {method.extension: scaled}}
      - &stops {value: stopped, at_least: 1, where: {method.extension: explicit, constants.cells_a_step: 2}}
    tables:
      - &comparison
        columns: [force_x_max, t_force_x_max, force_y_max, t_force_y_max, force_x_noise, force_y_noise]
        references:
          force_x_max: oscillating-cylinder/force_x_max
          force_y_max: oscillating-cylinder/force_y_max
    plots:
      - {series: force_x_max, each: constants.cells_a_step}
    tiers:
      nightly:
        constants: {size: 0.02}
        sweep: {constants.cells_a_step: [0.5, 2, 3, 6], method.extension: [scaled, wrl, lo, explicit, comoving]}
        time: {end: 3}
        checks:
          - &peak {<<: *drag-check, tolerance: 15%, where: *half}
          - {<<: *peak, where: {method.extension: comoving, constants.cells_a_step: [0.5, 2, 3]}}
          - *goes-on
          - {<<: *stops, where: {method.extension: explicit, constants.cells_a_step: [2, 3, 6]}}
        plots:
          - {<<: *drag, from: 1.9, to: 2.7, each: constants.cells_a_step}
      full:
        constants: {size: 0.01}

  forces:
    title: The flux against the stress integral
    from_tier: nightly
    mesh: {h: 0.02}
    time: {step: 1/200}
    method: {extension: scaled}
    sweep: {method.force: [flux, stress]}
    tables: [*comparison]
    plots:
      - &peaks {<<: *drag, from: 1.9, to: 2.7}

  table-4.7:
    title: The thesis's three extensions
    description: The wrl extension over the whole strip stiffens the fluid, and must miss the forces.
    reproduces: [table-4.7, figure-4.8, figure-4.9, figure-4.10]
    from_tier: nightly
    may_stop: true
    method: &thesis
      order: 2
      geometry: linear
      force: stress
      extension: wrl
      extension_zone: strip
      strip_factor: 2
      gamma: 0.1
      gamma_pressure: 0.1
      gamma_extension: 0.1
      step_halvings: 0
    sweep: &coarse {mesh.h: [0.02], time.step: [1/500], method.extension: [explicit, lo, wrl]}
    output: *snapshot
    checks:
      - &stiff
        <<: *drag-check
        control: true
        where: {method.extension: wrl, mesh.h: 0.02}
        title: The flow with wrl has other forces than the fitted one
        reproduces: [figure-4.9, figure-4.10]
      - {<<: [*lift-check, *stiff]}
      - {table: table-4.7, at_most: 2}
      - title: The explicit extension and lo give very similar forces
        ratio: force_x_max
        across: method.extension
        of: explicit
        to: lo
        near: 1
        tolerance: 2%
        source: &text von Wahl (2021), §4.5.2; the bound is ours
        reproduces: [figure-4.8, figure-4.9, figure-4.10]
      - &noisier
        title: The force is least stable with wrl
        ratio: force_x_noise
        across: method.extension
        of: wrl
        to: lo
        at_least: 1
        source: *text
        reproduces: figure-4.8
    tables:
      - &table
        published: table-4.7
        match: {extension: method.extension, h_max: mesh.h, dt: time.step}
        columns: *columns
        references: *references
    plots:
      - {<<: *peaks, each: mesh.h, reproduces: figure-4.8}
      - &speed {field: speed, mesh: false, where: {mesh.h: 0.02}, reproduces: figure-4.9}
      - &pressure {<<: *speed, field: pressure, reproduces: figure-4.10}
    tiers:
      full:
        sweep:
          - *coarse
          - {<<: *coarse, mesh.h: [0.01], time.step: [1/1000]}
          - {<<: *coarse, mesh.h: [0.005], time.step: [1/2000]}

  table-4.8:
    title: The wrl extension with smaller ghost penalties
    reproduces: [table-4.8, figure-4.11]
    from_tier: full
    may_stop: true
    constants: {penalty: 0.1}
    mesh: {h: 0.01}
    time: {step: 1/1000}
    method: {<<: *thesis, gamma: penalty, gamma_pressure: penalty, gamma_extension: penalty}
    sweep: {constants.penalty: [0.1, 0.01, 0.001, 0.0001]}
    checks: [{table: table-4.8, at_most: 2}]
    tables:
      - {<<: *table, published: table-4.8, match: {gamma: constants.penalty}}
    plots: [*peaks]

  table-4.9:
    title: The wrl extension only where it is needed, raw and smoothed
    reproduces: [table-4.9, table-4.10, figure-4.11, figure-4.12, figure-4.13, figure-4.14]
    from_tier: nightly
    method: &sparing {<<: *thesis, extension_zone: needed}
    quantities:
      smooth_force_x_max: {max: cylinder.force_x, smooth: &knots 15*time.step}
      t_smooth_force_x_max: {time_of_max: cylinder.force_x, smooth: *knots}
      smooth_force_y_max: {max: cylinder.force_y, smooth: *knots}
      t_smooth_force_y_max: {time_of_max: cylinder.force_y, smooth: *knots}
      smooth_traction_x_max: {max: traction_x, smooth: *knots}
      t_smooth_traction_x_max: {time_of_max: traction_x, smooth: *knots}
      smooth_traction_y_max: {max: traction_y, smooth: *knots}
      t_smooth_traction_y_max: {time_of_max: traction_y, smooth: *knots}
    sweep: {mesh.h: [0.02], time.step: [1/500]}
    output: *snapshot
    checks:
      - {table: table-4.9, at_most: 2, reproduces: [figure-4.11, figure-4.12, figure-4.13],
         title: The peaks are as near to the fitted ones as in Table 4.9}
      - {table: table-4.10, at_most: 2, reproduces: figure-4.14,
         title: The splines' peaks are as near to the fitted ones as in Table 4.10}
    tables:
      - {<<: *table, published: table-4.9, match: &sizes {h_max: mesh.h, dt: time.step}}
      - published: table-4.10
        match: *sizes
        columns:
          [smooth_force_x_max, t_smooth_force_x_max, smooth_force_y_max, t_smooth_force_y_max,
           smooth_traction_x_max, t_smooth_traction_x_max, smooth_traction_y_max,
           t_smooth_traction_y_max]
        references:
          smooth_force_x_max: oscillating-cylinder/force_x_max
          smooth_force_y_max: oscillating-cylinder/force_y_max
          smooth_traction_x_max: oscillating-cylinder/traction_x_max
          smooth_traction_y_max: oscillating-cylinder/traction_y_max
    plots:
      - {<<: *peaks, series: smooth_force_x_max, reproduces: [figure-4.11, figure-4.14]}
      - {<<: *speed, reproduces: figure-4.12}
      - {<<: *pressure, reproduces: figure-4.13}
    tiers:
      full:
        sweep:
          - {mesh.h: [0.02], time.step: [1/500]}
          - {mesh.h: [0.01], time.step: [1/1000]}
          - {mesh.h: [0.005], time.step: [1/2000]}

  remedies:
    title: The two remedies for wrl, side by side on the coarsest mesh
    description: >-
      The thesis also finds the drag less stable with a smaller penalty, on the mesh of Table 4.8. On this one we find the
      opposite, and no check says so: its jitter at γ = 0.001 is 0.37 times that at 0.1.
    reproduces: [figure-4.11]
    from_tier: nightly
    coarser: true
    constants: {penalty: 0.1}
    mesh: {h: 0.02}
    time: {step: 1/500}
    method: {<<: *thesis, gamma: penalty, gamma_pressure: penalty, gamma_extension: penalty}
    sweep:
      - {method.extension_zone: [strip], constants.penalty: [0.1, 0.001]}
      - {method.extension_zone: [needed], constants.penalty: [0.1]}
    checks:
      - &narrower
        title: The needed zone makes the force more stable
        ratio: force_x_noise
        across: method.extension_zone
        of: strip
        to: needed
        where: {constants.penalty: 0.1}
        at_least: 1
        source: *text
      - {<<: *narrower, ratio: force_y_max, across: constants.penalty, of: 0.001, to: 0.1,
         where: {method.extension_zone: strip}, title: A smaller penalty lifts the peak that wrl damps}
      - {<<: *narrower, ratio: force_y_max, of: needed, to: strip, title: The needed zone lifts the peak that wrl damps}
    plots: [*peaks]
    output: {fields: false}

  table-4.11:
    title: The thesis's three extensions at larger steps
    description: >-
      The thesis also finds the drag less stable at smaller steps. We do not, and no check says so: with wrl its
      jitter gets faster, but at Δt = 1/500 it is 0.7 times as large as at 1/125.
    reproduces: [table-4.11, figure-4.15]
    from_tier: nightly
    may_stop: true
    method: *sparing
    sweep: {mesh.h: [0.02], method.extension: [explicit, lo, wrl], time.step: [1/125]}
    checks:
      - &through
        {value: stopped, where: {method.extension: wrl}, at_most: 0, source: "von Wahl (2021), Table 4.11",
         title: With wrl the large steps go through, reproduces: figure-4.15}
      - &printed-peak
        value: force_x_max
        where: {method.extension: wrl, mesh.h: 0.02, time.step: 1/125}
        published: table-4.11
        match: {extension: method.extension, dt: time.step}
        near: printed
        tolerance: 25%
      - &steps-table {table: table-4.11, at_most: 2, where: {method.extension: [explicit, wrl]}} # the row of lo is an erratum
    tables:
      - <<: *table
        published: table-4.11
        match: {extension: method.extension, dt: time.step}
        where: {mesh.h: 0.02}
    plots:
      - {<<: *peaks, each: method.extension}
    tiers:
      full:
        checks:
          - *through
          - *printed-peak
          - *steps-table
          - {<<: *noisier, ratio: force_y_max, across: time.step, of: 1/500, to: 1/125,
             where: {mesh.h: 0.02, method.extension: wrl}, title: Smaller steps lift the peak that wrl damps,
             reproduces: figure-4.15}
        sweep:
          - {mesh.h: [0.02], method.extension: [explicit, lo, wrl], time.step: [1/125, 1/250, 1/500]}
          - {mesh.h: [0.02], method.extension: [wrl], time.step: [1/75, 1/1000]}
          - {mesh.h: [0.01], method.extension: [wrl], time.step: [1/125]}
