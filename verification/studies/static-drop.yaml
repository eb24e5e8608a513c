format: 1
name: static-drop
title: A drop at rest
description: >-
  Popinet's (2009) test for spurious currents: a quarter of a drop in the corner of a box with slip sides.
  Nothing should move, and the pressure should jump by Laplace's 2.5. The capillary number is that of the
  greatest speed. Here the level set is a quadratic, which the elements hold exactly.
tags: [steady, exact, two-phase]
labels: {capillary_number: capillary number Ca}

constants: {laplace: 120, D: 0.8}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.1}
fluid: {model: stokes, viscosity: sqrt(D/laplace)}
interface: {level_set: x^2 + y^2 - D^2/4, tension: 1}
boundaries: {left: slip, right: slip, bottom: slip, top: slip}
quantities:
  capillary_number: fluid.viscosity*max_speed
  jump: interface.pressure_jump

sweep:
  constants.laplace: [120, 12000]
  method.order: [2, 3]
checks:
  - &still {value: capillary_number, at_most: 1e-8}
  - {value: jump, near: 2.5, tolerance: 1e-8}
tiers:
  nightly:
    sweep:
      constants.laplace: [120, 12000]
      method.order: [2, 3, 4]
      mesh.h: [0.1, 0.05]

parts:
  distance: &distance
    title: The interpolated distance, with recovered normals
    description: >-
      The zero set is then no circle, and the currents fall with the cells' size. A rate reaches its order if the
      fit is no more than 0.3 below it.
    interface: {level_set: "hypot(x, y) - D/2"}
    exact: {velocity: [0, 0], inner: {velocity: [0, 0], pressure: 2.5}}
    method: {projector: mixed, normals: patch}
    sweep:
      method.order: [2, 3]
      mesh.h: [0.1, 0.07, 0.05, 0.035]
    checks:
      - &order {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3, finest_at_most: 1e-2}
  own-normals:
    <<: *distance
    title: The interpolated distance, with its own normals
    description: >-
      The default falls half an order short of k. Its normal is off by h^k, and the tension tests that
      with the velocity's gradient on the interface, which costs the root of h.
    from_tier: nightly
    method: {}
    sweep:
      method.order: [2, 3]
      mesh.h: [0.05, 0.035, 0.025, 0.018, 0.0125, 0.009]
    checks: [{<<: *order, at_least: method.order - 0.8}]
  in-time:
    title: The interface is free to move
    interface: {level_set: "hypot(x, y) - D/2"}
    fluid: {model: navier-stokes}
    method: {order: 3}
    mesh: {h: 0.06}
    time: {end: 1, step: 1/20}
    quantities: {area: interface.volume/(pi*D^2/16)}
    checks:
      - {value: capillary_number, at_most: 1e-5}
      - &jump {value: jump, near: 2.5, tolerance: 1e-5}
      - &area {value: area, near: 1, tolerance: 1e-5}
    plots: [{series: capillary_number}]
    output: {fields: false}
    tiers:
      nightly:
        mesh: {h: 0.05}
        time: {end: 8, step: 1/50}
        sweep: {constants.laplace: [120, 12000]}
        checks: [{value: capillary_number, at_most: 1e-6}, *jump, *area]
  sphere:
    title: An eighth of a sphere
    domain: {box: [[0, 0, 0], [0.6, 0.6, 0.6]]}
    mesh: {h: 0.2}
    interface: {level_set: x^2 + y^2 + z^2 - D^2/4}
    boundaries: {back: slip, front: slip}
    checks:
      - {value: capillary_number, at_most: 1e-2}
      - {value: jump, near: 5, tolerance: 0.2%}
    output: {fields: false}
    tiers:
      nightly:
        exact: {velocity: [0, 0, 0], inner: {velocity: [0, 0, 0], pressure: 5}}
        sweep: {mesh.h: [0.2, 0.14, 0.1, 0.07]}
        checks: [{<<: *order, at_least: method.order - 0.8, finest_at_most: 0.1}]
  straight:
    title: straight cuts, with their own normal
    control: true
    method: {geometry: linear}
    output: {fields: false}
    checks: [*still]
