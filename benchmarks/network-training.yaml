format: 1
name: network-training
title: The force networks, on runs that they were not trained on
description: >-
  Errors are in the coefficients of drag, lift and torque, over all six images of the validation runs.
  Those have other periods and other angles than the training runs, and come from this solver. The
  main part tests the shipped 50/20/20 network, which sees the mean relative velocity alone, as the
  thesis's does. The symmetric one also sees its rate and the relative spin.
tags: [network]
reproduces: [figure-7.15, figure-7.16]
coarser: true # the thesis has some 200 times as many samples

training: {data: [translation, rotation], validation: [validation], weights: thesis}
checks: &thesis
  - {value: drag_rms, at_most: 1.19, source: &source "von Wahl (2021), Table 7.6"}
  - {value: lift_rms, at_most: 1.17, source: *source}
  - {value: torque_rms, at_most: 0.625, source: *source}
tables: &errors
  - columns:
      [weights, drag_rms, drag_max, lift_rms, lift_max, torque_rms, torque_max, training_drag_rms,
       training_lift_rms, training_torque_rms]
plots: [{training: predictions, reproduces: figure-7.15}, {training: surface, reproduces: figure-7.16}]

parts:
  shipped-symmetric:
    title: The shipped symmetric network
    reproduces: []
    training: {data: &all [translation, rotation, shaking], weights: symmetric}
    checks: &halved
      - {value: drag_rms, at_most: 1.19/2, source: &half "half of von Wahl (2021), Table 7.6"}
      - {value: lift_rms, at_most: 1.17/2, source: *half}
      - {value: torque_rms, at_most: 0.625/2, source: *half}
    tables: *errors
    plots: [{training: predictions}, {training: surface}]

  corrector:
    title: The corrector, trained again
    description: Its errors are on coarse meshes. The runs' periods lie to either side of that of Table 7.8.
    reproduces: []
    from_tier: nightly
    training:
      data:
        [translation, shaking, rotation, coarse-translation, coarse-wrl, coarse-aligned, coarse-aligned-back, coarse-held,
         coarse-shaking, coarse-rotation]
      validation: [validation, coarse-validation]
      weights: null
      inputs: history
      symmetric: true
      layers: 64/64/32
      epochs: 500
    checks: *thesis
    tables: *errors
    plots: [{training: loss}, {training: predictions}]
    output: {export: corrector}

  untrained:
    title: Random weights
    control: true
    reproduces: []
    training: {weights: null, epochs: 0}
    checks: *thesis

  thesis:
    title: The thesis's network, trained again
    reproduces: []
    from_tier: nightly
    training: &plain {weights: null, layers: 50/20/20, epochs: 3000, seed: 1}
    checks: *thesis
    tables: *errors
    plots: [{training: loss}]
    output: {export: thesis}

  symmetric:
    title: The symmetric network, trained again
    reproduces: []
    from_tier: nightly
    training: {<<: *plain, data: *all, inputs: extended, symmetric: true, epochs: 1000, noise: 0.2}
    checks: *halved
    tables: *errors
    plots: [{training: loss}]
    output: {export: symmetric}

  table-7.6:
    title: Networks of several sizes
    reproduces: [table-7.6]
    coarser: true
    from_tier: nightly
    training: *plain
    sweep: {training.layers: [30/20/10, 50/20/20/10]}
    checks: [{table: table-7.6, at_most: 2}]
    tables:
      - published: table-7.6
        match: {layers: training.layers}
        columns: &printed
          [drag_rms, drag_max, lift_rms, lift_max, torque_rms, torque_max, training_drag_rms,
           training_drag_max, training_lift_rms, training_lift_max, training_torque_rms,
           training_torque_max]
        errors: *printed
    plots: [{training: loss}]
    tiers:
      full:
        sweep: {training.layers: [30/20/10, 50/20/20, 50/20/20/10, 100/50/20/20, 100/50/50/20]}

  table-7.7:
    title: A network for each coefficient
    description: Each keeps its three outputs, and is trained on one.
    reproduces: [table-7.7]
    coarser: true
    from_tier: full
    training: *plain
    sweep: {training.target: [drag, lift, torque]}
    checks: [{table: table-7.7, at_most: 2}]
    tables:
      - {published: table-7.7, match: {target: training.target}, columns: *printed, errors: *printed}
    plots: [{training: loss}]
