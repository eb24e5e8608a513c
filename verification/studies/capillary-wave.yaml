format: 1
name: capillary-wave
title: A small capillary wave
description: >-
  Half a wave between two deep layers with one kinematic viscosity, from rest, against Prosperetti's (1981)
  solution. The amplitude is half the difference of the heights at the two sides, over its first value.
tags: [unsteady, exact, two-phase]
labels: {last: "amplitude a/a_{0}"}

constants:
  upper: 1 # density
  nu: 0.0182571749
  a0: 1e-3
  bound: 1e-2
domain: {box: [[0, -1], [0.5, 1]]}
mesh:
  h: 0.2
  refine: [{where: abs(y) < 0.2, h: 0.08}]
fluid: {model: navier-stokes, density: upper, viscosity: nu*upper}
interface: {level_set: y - a0*cos(2*pi*x), fluid: {density: 1, viscosity: nu}, tension: 1}
boundaries: {left: slip, right: slip, bottom: slip, top: slip}
time: {end: 0.5, step: 1/200}
method: {order: 3}
quantities:
  amplitude: (interface_y(0) - interface_y(0.5))/(2*a0)
  first: {value: amplitude, to: 0.25}
  second: {value: amplitude, to: 0.5}

sweep: {constants.upper: [1, 0.001]}
checks:
  - &first {value: first, near: "if(upper == 1, -0.613605, -0.592779)", tolerance: bound, source: Prosperetti (1981)}
  - &second {<<: *first, value: second, near: "if(upper == 1, 0.158308, 0.087406)"}
plots: [{series: amplitude}]
tiers:
  nightly:
    constants: {bound: 1e-3}
    mesh: {h: 0.1, refine: [{where: abs(y) < 0.15, h: 0.04}]}
    time: {end: 2, step: 1/800}
    quantities:
      third: {value: amplitude, to: 1}
      fourth: {value: amplitude, to: 2}
    checks:
      - *first
      - *second
      - {<<: *first, value: third, near: "if(upper == 1, -0.259480, -0.291670)"}
      - {<<: *first, value: fourth, near: "if(upper == 1, 0.022692, 0.080251)"}

parts:
  steps: &steps
    title: The order in time
    time: {end: 0.25}
    quantities: {second: ~}
    sweep: {time.step: [1/40, 1/80, 1/160, 1/320]}
    checks: [{rate: first, against: time.step, error_from: finer, at_least: 1.7}]
  lagged:
    <<: *steps
    title: the interface moves with the old velocity
    control: true
    method: {transport: lagged}
