format: 1
name: flame-exact
title: A plane and a round flame
description: >-
  The materials of Schott (2017), §4.4.2. The gas expands as it burns, so the normal velocity and the pressure
  jump. A plane front in a stream of 1.5 times its own speed drifts downstream. It is unstable, and the more so the
  shorter the wave, so it is followed for less than a cell, before round-off has grown.
tags: [unsteady, exact, two-phase]

constants: {E: 1.16/0.157}
domain: {box: [[0, 0], [1, 2]]}
mesh: {h: 0.25}
fluid: {model: navier-stokes, density: 0.157, viscosity: 2.88, initial: [0, 0.5 + E]}
interface:
  level_set: y - 0.7
  fluid: {density: 1.16, viscosity: 0.812, initial: [0, 1.5]}
  flame_speed: 1
boundaries: {left: slip, right: slip, bottom: {velocity: [0, 1.5]}, top: do-nothing}
time: {end: 0.2, step: 1/20}
method: {step_tolerance: 1e-12}
quantities:
  front: interface_y(0.4)
  burnt_speed: v(0.4, 1.8)
  jump: interface.pressure_jump
checks:
  - {value: front, near: 0.8, tolerance: 1e-8}
  - {value: burnt_speed, near: 0.5 + E, tolerance: 1e-8}
  - &jump {value: jump, near: 1.16*(E - 1), tolerance: 1e-8}
output: {fields: false}

parts:
  radial:
    title: A round front about a source, held in place
    description: Bernoulli's law holds on either side. A rate reaches its order if the fit is no more than 0.3 below it.
    constants:
      shift: 0
      s: x^2 + y^2
      step: 1.16*(E - 1) - 4*0.812 + 4*2.88*E # of the pressure
    domain: {box: [[shift - 1, shift/2 - 1], [shift + 1, shift/2 + 1]]}
    fluid: {initial: exact}
    interface: {level_set: s - 0.25, fluid: {initial: ~}}
    boundaries: {left: exact, right: exact, bottom: exact, top: exact}
    bodies: {source: {shape: {circle: 0.2}, velocity: exact}}
    exact:
      velocity: [E*x/(2*s), E*y/(2*s)]
      pressure: 0.157*E^2*(1 - 1/(4*s))/2
      inner: {velocity: [x/(2*s), y/(2*s)], pressure: step + 1.16*(1 - 1/(4*s))/2}
    time: ~
    quantities: {front: ~, burnt_speed: ~}
    sweep: {mesh.h: [0.14, 0.1, 0.07, 0.05]}
    checks:
      - {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7}
      - {rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3}
      - {rate: pressure_l2, against: mesh.h, at_least: method.order - 0.3}
    tiers:
      nightly:
        sweep:
          method.order: [2, 3]
          mesh.h: [0.1, 0.07, 0.05, 0.035, 0.025]
          constants.shift: [0, 0.011, 0.023, 0.037]
        checks: # the pressure's error varies by a third with the cut
          - &worst {rate: velocity_l2, against: mesh.h, worst_across: constants.shift, at_least: method.order + 0.7}
          - {<<: *worst, rate: velocity_h1, at_least: method.order - 0.3}
          - {<<: *worst, rate: pressure_l2, at_least: method.order - 0.3}
  no-stress:
    title: no jump of the stress
    control: true
    method: {omit: flame_stress}
    checks: [*jump]
