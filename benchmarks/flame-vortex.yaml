format: 1
name: flame-vortex
title: A pair of vortices that runs into a flame
description: >-
  Schott (2017), §4.4.2, in half of his box and with his method: linear elements, backward Euler, and a
  reinitialisation at every step. The vortices carry unburnt gas into the burnt, where a pocket of it
  parts and burns out. His two times come from one coarse mesh, and the model has no length that damps short
  wrinkles, so they depend on the mesh. The unburnt area must change by what flows in, less what burns.
  The quick tier ends before the vortices arrive.
tags: [unsteady, published, two-phase]
labels: {tip: highest point of the front on the axis}

constants:
  E: 1.16/0.157
  bell: 70*exp(-((x - 62.5)^2 + (y - 75)^2)/32)/16
  mirror: 70*exp(-((x - 37.5)^2 + (y - 75)^2)/32)/16
  swirl_x: (y - 75)*(bell - mirror)
  swirl_y: (x - 37.5)*mirror - (x - 62.5)*bell
domain: {box: [[50, 0], [100, 200]]}
mesh: {h: 12, refine: [{where: x < 75 and 60 < y < 110, h: 3}]}
fluid: {model: navier-stokes, density: 0.157, viscosity: 2.88, initial: [swirl_x, E + swirl_y]}
interface:
  level_set: y - 100
  fluid: {density: 1.16, viscosity: 0.812, initial: [swirl_x, 1 + swirl_y]}
  flame_speed: 1
boundaries: {left: slip, right: slip, bottom: {velocity: [0, 1]}, top: do-nothing}
time: {end: 9, step: 0.3, scheme: bdf1}
method: {element: equal-order, order: 1, geometry: linear, reinitialisation: always}

quantities:
  tip: interface_y(50)
  length: {mean: interface.area}
  imbalance: abs((interface.volume - 5000)/time.end - 50 + length)/50
  worst_loss: {max: abs(interface.lost_volume)/(50*time.end)}
checks:
  - &balance {value: imbalance, at_most: 0.02, source: 2 % of what has flowed in}
output: {fields: false}
tiers:
  nightly:
    mesh: &mesh {h: 12, refine: [{where: x < 80 and 55 < y < 180, h: 1.5}]}
    time: {end: 30, step: 0.15}
    quantities:
      parts: {max: interface.drops}
      parting: {value: t, when: interface.drops - 1.5}
      burnout: {value: t, when: tip - 115, from: parting}
    checks:
      - *balance
      - &pocket {value: parts, at_least: 2}
      - {value: parting, near: 23.1, tolerance: 10%, source: Schott (2017)}
      - {value: burnout, near: 24.6, tolerance: 10%, source: Schott (2017)}
    plots: [{series: tip}, {field: speed}]
    output: {times: [18, 21, 23.1, 24]}

parts:
  no-slip:
    title: His no-slip side, which conflicts with the uniform stream; not judged
    from_tier: full
    mesh: *mesh
    boundaries: {right: no-slip}
    time: {end: 30, step: 0.15}
    may_stop: true
    plots: [{series: tip}]
  no-vortices:
    title: no vortices, and so no pocket
    control: true
    constants: {bell: 0, mirror: 0}
    mesh: {refine: ~}
    time: {end: 30, step: 1}
    quantities: {parts: {max: interface.drops}}
    checks: [*pocket]
