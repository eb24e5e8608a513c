format: 1
name: journal-bearing
title: An eccentric journal bearing
description: >-
  Stokes flow between a shaft that turns at unit rate and its housing. The force and the torque are
  those of Wannier's solution (1950). At the greatest eccentricity the film is thinner than a cell.
tags: [steady, exact]

constants:
  shaft: 1
  housing: 1.5
  eccentricity: 0.5
  e: eccentricity*(housing - shaft)
  squares: shaft^2 + housing^2
  d1: (housing^2 - shaft^2)/(2*e) - e/2
  d2: d1 + e
  s: sqrt(d1^2 - shaft^2)
  denominator: squares*log((d1 + s)*(d2 - s)/((d1 - s)*(d2 + s))) - 4*s*e
  F: e*shaft^2/denominator
  A: -(d1*d2 - s^2)/2*(2*(d2^2 - d1^2)*shaft^2/(squares*denominator) + (shaft*housing)^2/(s*squares*e))
domain: {box: [[-1.6, -1.6], [1.6, 1.6]]}
mesh: {h: 0.25}
fluid: {model: stokes, viscosity: 1}
bodies:
  shaft: {shape: {circle: shaft}, centre: [0, -e], angle: t}
  housing: {shape: {circle: housing}, container: true}
method: {order: 4}

quantities:
  force: shaft.force_x
  torque: shaft.torque
sweep:
  constants.eccentricity: [0.5, 0.9]
checks:
  - &force {value: force, near: 8*pi*F, tolerance: 0.5%, source: Wannier (1950)}
  - &torque {value: torque, near: 8*pi*(A + F*d1), tolerance: 0.5%, source: Wannier (1950)}
tiers:
  nightly:
    mesh: {h: 0.1, refine: [{where: abs(x) < 0.6 and -1.56 < y < -1.3, h: 0.025}]}
    method: {order: 5}
    sweep:
      constants.eccentricity: [0.1, 0.5, 0.9, 0.99]
    checks:
      - {<<: *force, tolerance: 0.001%}
      - {<<: *torque, tolerance: 0.001%}

parts:
  straight-cuts:
    title: Straight cuts
    description: They misplace the film's sides by a fair share of its width.
    control: true
    constants: {eccentricity: 0.9}
    method: {order: 2, geometry: linear}
    output: {fields: false}
    checks: [*force]
