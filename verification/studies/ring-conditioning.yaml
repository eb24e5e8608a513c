format: 1
name: ring-conditioning
title: The condition number as the ring moves through the mesh
description: >-
  The 2-norm condition number of the full, unpreconditioned Stokes matrix, with the pressure's mean
  fixed. Its size depends on the basis. What matters is that the ghost penalty keeps it from varying
  with the position of the cut.
tags: [steady, conditioning]
reproduces: [figure-3.4]
highlight: {topic: Conditioning, check: condition_number, figure: condition_number}
labels: {constants.shift: shift of the ring, constants.fraction: area fraction of the sliver}
errata: [ring/radii]

constants:
  shift: 0
  s: (x - shift)^2 + y^2
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}, centre: [shift, 0]}
  rim: {shape: {circle: sqrt(5/2)}, centre: [shift, 0], container: true}
method: {geometry: isoparametric, order: 2}
quantities: {condition_number: condition_number}

sweep: &quick
  method.gamma: [0, 0.1, 1]
  constants.shift: {from: -0.1, to: 0.1, count: 11}
checks: &independent-of-position
  - spread: condition_number
    across: constants.shift
    where: method.order == 2 and method.gamma >= 0.1
    at_most: 10
    source: &claim von Wahl (2021), Figures 3.4 and 3.7; the factor is ours
  - spread: condition_number
    across: constants.shift
    where: {method.order: 2, method.gamma: 0}
    at_most: 1e3
    control: true
    source: *claim
plots: &against-position
  - {x: constants.shift, y: condition_number, each: method.order, scale: log-y}
tiers: &tiers
  nightly:
    sweep: # no check is at k = 5, whose runs take ten times as long
      - &positions
        method.order: [2]
        method.gamma: [0, 1e-3, 1e-2, 0.1, 1]
        constants.shift: {from: -0.1, to: 0.1, count: 201}
      - {<<: *positions, method.order: [5], constants.shift: {from: -0.1, to: 0.1, count: 21}}
  full:
    sweep: {<<: *positions, method.order: [2, 5]}

parts:
  oseen:
    title: The first BDF1 step of the Oseen problem, with Δt = 0.01
    reproduces: [figure-3.7]
    constants:
      step: 0.01
      swirl: 2*pi*cos(pi*s)*sin(pi*step)
    fluid:
      model: oseen
      reaction: 1/step
      advection: [swirl*y, -swirl*(x - shift)]
    sweep: *quick
    checks: *independent-of-position
    plots: *against-position
    tiers: *tiers

  refinement:
    title: Growth under refinement
    description: >-
      At ν = 1e-3 the pressure's ghost penalty, of size γh²/ν, sets the largest singular value on
      coarse meshes, and the condition number falls at first. At ν = 1 it grows from the start. The
      theorem bounds the worst cut, and one position's values scatter by a factor 2. So the nightly tier takes
      the worst of several positions, and of more where the mesh is coarse and has fewer cuts.
    reproduces: []
    sweep:
      fluid.viscosity: [1e-3, 1]
      method.gamma: [0.1]
      mesh.h: [0.2, 0.14, 0.1]
    checks:
      - rate: condition_number
        against: mesh.h
        worst_across: constants.shift
        at_least: -2.3
        source: von Wahl (2021), Theorem 3.19
    plots:
      - {x: mesh.h, y: condition_number, where: shift == 0}
    tiers:
      nightly:
        sweep:
          - &levels
            fluid.viscosity: [1e-3]
            method.gamma: [0.01, 0.1]
            constants.shift: [0]
            mesh.h: [0.2, 0.14, 0.1, 0.07, 0.05, 0.035, 0.025]
          - &viscous
            <<: *levels
            fluid.viscosity: [1]
            constants.shift: {from: 0, to: 0.085, count: 16}
            mesh.h: [0.2, 0.14, 0.1, 0.07, 0.05]
          - {<<: *viscous, constants.shift: {from: 0, to: 0.085, count: 6}, mesh.h: [0.035, 0.025]}

  sliver:
    title: A sliver that shrinks to round-off
    description: >-
      The mesh has a vertex at (0.7, 0). The ring moves so that this vertex lies just inside the
      fluid, and two cells keep about the given fraction of their area.
    reproduces: []
    # The cells' other vertices lie 0.2 and 0.077 deep in the core, so a vertex at distance d from
    # it leaves them the fraction d^2/(0.2*0.077).
    constants: &sliver
      fraction: 0.1
      shift: 0.7 - sqrt(1/2) - sqrt(0.2*0.077*fraction)
    exact:
      velocity: [2*pi*y*cos(pi*s), -2*pi*(x - shift)*cos(pi*s)]
      pressure: sin(pi*s)
    quantities: &with-fraction {smallest_cut_fraction: smallest_cut_fraction}
    sweep: &few-fractions
      constants.fraction: [1e-1, 1e-4, 1e-8, 1e-14]
    checks:
      - &bounded {spread: condition_number, across: constants.fraction, at_most: 3}
      - {<<: *bounded, spread: velocity_l2}
      - {<<: *bounded, spread: velocity_h1}
      - {<<: *bounded, spread: pressure_l2}
      - title: The sliver is as thin as intended.
        value: smallest_cut_fraction
        where: {constants.fraction: 1e-14}
        between: [fraction/2, 2*fraction]
    plots:
      - {x: constants.fraction, y: [condition_number, velocity_l2, pressure_l2], scale: log-log}
    tiers: &all-fractions
      nightly:
        sweep:
          constants.fraction: {from: 1e-1, to: 1e-14, count: 14, spacing: log}

  sliver-unstabilised:
    title: the sliver without the ghost penalty
    control: true
    reproduces: []
    constants: *sliver
    method: {ghost_penalty: none}
    quantities: *with-fraction
    sweep: *few-fractions
    checks: [*bounded]
    plots:
      - {x: constants.fraction, y: condition_number, scale: log-log}
    tiers: *all-fractions
