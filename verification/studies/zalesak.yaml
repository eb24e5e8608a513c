format: 1
name: zalesak
title: A slotted disc that turns once
description: >-
  Zalesak's test of the transport alone. The shape error is the area in which the shape differs from the exact one,
  over the exact perimeter. The quick tier takes an eighth of the turn.
tags: [unsteady, exact, two-phase]

constants:
  angle: 2*pi*t
  across: cos(angle)*(x - 0.5) + sin(angle)*(y - 0.5)
  along: cos(angle)*(y - 0.5) - sin(angle)*(x - 0.5)
domain: {box: [[0, 0], [1, 1]]}
mesh:
  h: 1/8
  refine: [{where: cut, levels: 2, follow: true}]
fluid: {model: stokes, viscosity: 1}
interface:
  level_set: "max(hypot(across, along - 0.25) - 0.15, min(0.025 - abs(across), 0.35 - along))"
  velocity: [2*pi*(0.5 - y), 2*pi*(x - 0.5)]
time: {end: 1/8, step: 1/320}
quantities:
  shape_error: interface.difference/1.438047
  area: interface.volume/0.0582207
checks:
  - &shape {value: shape_error, at_most: 2e-3}
  - {value: area, near: 1, tolerance: 2%}
tiers:
  nightly:
    mesh: {h: 1/16}
    time: {end: 1, step: 1/1200, scheme: bdf3}
    method: {order: 3}
    checks:
      - {value: shape_error, at_most: 1e-3}
      - {value: area, near: 1, tolerance: 0.5%}
  full:
    mesh: {h: 1/32}
    time: {step: 1/3000}

parts:
  first-order:
    title: backward Euler
    control: true
    time: {step: 1/160, scheme: bdf1}
    output: {fields: false}
    checks: [*shape]
