format: 1
name: coupled-heat
title: A disc that falls through the heat equation
description: >-
  The model problem for a coupled motion: ∂u/∂t = Δu for a vector, with u = (0, V) on a disc of unit
  mass, and V' = −1 + F. The density and gravity are those that give this law, buoyancy included.
  The disc is judged at t = 0.5, 1 and 1.5.
tags: [unsteady, free, published]
labels: {height_end: height c, velocity_end: velocity V, height_early: height c, velocity_early: velocity V}

constants: {radius: 0.1, area: pi*radius^2}
domain:
  box: [[0, 0], [1, 1]]
mesh: {h: 0.1}
fluid: {model: heat, viscosity: 1}
gravity: [0, -1/(1 - area)]
bodies:
  disc: {shape: {circle: radius}, centre: [0.5, 0.8], density: 1/area, free: [y]}
time: {end: 1.5, step: 1/40, scheme: bdf3}
method: {order: 4}

quantities:
  height_early: {value: disc.y, to: 0.5}
  velocity_early: {value: disc.velocity_y, to: 0.5}
  height_middle: {value: disc.y, to: 1}
  velocity_middle: {value: disc.velocity_y, to: 1}
  height_end: disc.y
  velocity_end: disc.velocity_y
checks:
  - {value: height_end, reference: coupled-heat/height_end, tolerance: 1e-4}
  - {value: velocity_end, reference: coupled-heat/velocity_end, tolerance: 1e-4}
plots:
  - {series: [height_end, velocity_end]}
  - {field: v}
tiers:
  nightly:
    mesh: {h: 0.05}
    time: {step: 1/160}
    checks:
      - {value: height_early, reference: coupled-heat/height_early, tolerance: &within 1e-5}
      - {value: velocity_early, reference: coupled-heat/velocity_early, tolerance: *within}
      - {value: height_middle, reference: coupled-heat/height_middle, tolerance: *within}
      - {value: velocity_middle, reference: coupled-heat/velocity_middle, tolerance: *within}
      - {value: height_end, reference: coupled-heat/height_end, tolerance: *within}
      - {value: velocity_end, reference: coupled-heat/velocity_end, tolerance: *within}
  full:
    mesh: {h: 0.025}
    time: {step: 1/640}

parts:
  orders:
    title: The orders in time
    time: {end: 0.5}
    quantities: {height_middle: null, velocity_middle: null}
    sweep:
      time.scheme: [bdf1, bdf2]
      time.step: [1/20, 1/40, 1/80]
    checks:
      - &first
        rate: velocity_early
        error_from: coupled-heat/velocity_early
        against: time.step
        where: {time.scheme: bdf1}
        at_least: 0.7
      - &second {<<: *first, where: {time.scheme: bdf2}, at_least: 1.7}
      - {<<: *first, rate: height_early, error_from: coupled-heat/height_early}
      - {<<: *second, rate: height_early, error_from: coupled-heat/height_early}
      - {<<: *first, at_least: 1.7, control: true, title: BDF1 is not of second order}
    plots:
      - {x: time.step, y: velocity_early, error_from: coupled-heat/velocity_early, slope: 2}
      - {x: time.step, y: height_early, error_from: coupled-heat/height_early, slope: 2}
    tiers:
      nightly:
        mesh: {h: 0.05}
        sweep:
          time.scheme: [bdf1, bdf2]
          time.step: [1/20, 1/40, 1/80, 1/160]
