format: 1
name: capillary-rise
title: A liquid that rises between two plates
description: >-
  The case Ω = 1 of Gründing et al. (2020), in SI units and in half of the gap. The meniscus starts at rest with
  its equilibrium shape, overshoots, and swings about Jurin's height.
tags: [unsteady, published, two-phase]
labels: {peak: height of the apex}

constants:
  R: 0.005
  angle: pi/6
  slip: R/5
  radius: R/cos(angle)
  centre: 0.01 + (radius*sin(angle) + radius^2/R*(pi/2 - angle))/2 # for a mean height of 0.01
domain: {box: [[0, 0], [1.1*R, 0.04]]}
mesh: {h: R/4}
fluid: {model: navier-stokes, density: 0.0831, viscosity: 1e-5}
interface:
  level_set: "radius - hypot(x, min(y - centre, 0)) + max(y - centre, 0)"
  fluid: {density: 83.1, viscosity: 0.01}
  tension: 0.04
  contact_angle: angle
gravity: [0, -4.17]
boundaries: {left: slip, bottom: do-nothing, top: do-nothing}
bodies:
  plate: {shape: {level_set: R - x}, slip_length: slip}
time: {end: 0.25, step: 1/400}

quantities:
  apex: interface_y(0)
  peak: {max: apex}
  t_peak: {time_of_max: apex}
checks:
  - &peak {value: peak, reference: capillary-rise/peak, tolerance: 2%}
plots: [{series: peak, reference: capillary-rise/peak}]
output: {fields: false}
tiers:
  nightly:
    mesh: {h: R/6}
    time: {end: 2, step: 1/1000}
    quantities: {trough: {min: apex, from: 0.3}}
    checks:
      - *peak
      - {value: trough, reference: capillary-rise/trough, tolerance: 2%}
      - {value: apex, near: 0.0191639, tolerance: 0.1%, source: "the equation of Young and Laplace, with the gas's weight"}
    output: {fields: true}
  full:
    mesh: {h: R/12}
    time: {step: 1/2000}

parts:
  little-slip:
    title: a tenth of the slip length
    control: true
    constants: {slip: R/50}
    checks: [*peak]
