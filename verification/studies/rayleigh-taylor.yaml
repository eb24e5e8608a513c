format: 1
name: rayleigh-taylor
title: A heavy fluid over a light one
description: >-
  Schott (2017), §4.4.1, with half a wave between slip sides. Both fluids have one kinematic viscosity. The
  rate of growth is taken while the amplitude goes from 10 to 30 times its first value, and held against the root
  of his (4.71). Rates and wave numbers are scaled with viscosity and gravity.
tags: [unsteady, exact, two-phase]
labels: {growth: "rate of growth α*", constants.wave: "wave number k*"}

constants:
  wave: 1
  ratio: 1.5
  tension: 0
  nu: sqrt(10*(wave/(2*pi))^3)
  a0: 1e-4
  unit: (100/nu)^(1/3) # of the rate
  light: if(wave < 0.3, 0.120477, if(wave < 0.7, 0.141915, if(wave < 1.5, 0.093495, 0.049540)))
  heavy: if(wave < 0.3, 0.299354, if(wave < 0.7, 0.459155, if(wave < 1.5, 0.390587, 0.238902)))
  pace: 0.1 # the step, times the rate that gravity alone would give or viscosity allows
domain: {box: [[0, -2], [0.5, 2]]}
mesh:
  h: 0.25
  refine: [{where: abs(y) < 0.3, h: 0.12}]
fluid: {model: navier-stokes, density: ratio, viscosity: nu*ratio}
interface: {level_set: y - a0*cos(2*pi*x), fluid: {density: 1, viscosity: nu}, tension: tension}
gravity: [0, -10]
boundaries: {left: slip, right: slip}
time:
  end: 30
  step: "30/ceil(30/pace/(1/sqrt(20*pi*(ratio - 1)/(ratio + 1)) + 0.4*pi*nu*(ratio + 1)/(ratio - 1)))"
  stop: amplitude > 33
method: {order: 3}
quantities:
  amplitude: (interface_y(0) - interface_y(0.5))/(2*a0)
  t10: {value: t, when: amplitude - 10}
  t30: {value: t, when: amplitude - 30}
  growth: log(3)/(t30 - t10)/unit

sweep: {constants.ratio: [1.5, 1000]}
checks:
  - &rate {value: growth, near: "if(ratio < 2, light, heavy)", tolerance: 2%, source: "Schott (2017), (4.71)"}
output: {fields: false}
tiers:
  nightly:
    constants: {pace: 0.03}
    mesh: {h: 0.2, refine: [{where: abs(y) < 0.5, h: 0.1}, {where: abs(y) < 0.1, h: 0.05}]}
    sweep:
      constants.ratio: [1.5, 1000]
      constants.wave: [0.1, 0.5, 1, 2]
    checks: [{<<: *rate, tolerance: 0.5%}]
    plots: [{x: constants.wave, y: growth}]

parts:
  tension:
    title: Tension slows the growth
    from_tier: nightly
    constants: {tension: 0.06, pace: 0.03}
    checks: [{<<: *rate, near: 0.401928/unit, tolerance: 0.5%}]
  neutral:
    title: Tension that balances gravity
    constants: {tension: 0.126651}
    time: {end: 5, step: 1/10, stop: ~}
    quantities: {t10: ~, t30: ~, growth: ~, drift: {max: abs(amplitude - 1)}}
    checks: [{value: drift, at_most: 0.01}]
  mushroom:
    title: Schott's Figure 4.8
    from_tier: nightly
    constants: {wave: 0.1, a0: 0.005}
    mesh: {h: 0.1, refine: [{where: abs(y) < 1.4, h: 0.025}]}
    time: {end: 3, step: 1/200, stop: ~}
    method: {order: 2}
    quantities: {t10: ~, t30: ~, growth: ~, area_error: {max: abs(interface.volume - 1)}}
    checks: [{value: area_error, at_most: 5e-3, source: the fluids are incompressible}]
    plots: [{field: speed}]
    output: {fields: false, times: [1.5, 2, 2.5, 3]}
  equal-inertia:
    title: equal densities in the inertia
    description: Both fluids have the heavy one's density, and a force gives the light one its buoyancy.
    control: true
    interface: {fluid: {density: ratio, force: [0, 10*(ratio - 1)]}}
    constants: {wave: 0.1}
    checks: [*rate]
