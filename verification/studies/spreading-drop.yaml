format: 1
name: spreading-drop
title: A drop that spreads on a wall
description: >-
  Winter (2020), §5.3.2, in half of his box. A cap with an angle of 120° spreads until it has Young's 80°. The
  wall slips only near the contact line. Nothing drives the flow, so the kinetic and the surface energy together
  must fall; `regained` is the most by which they exceed their value at an earlier time of those below.
tags: [unsteady, exact, two-phase]
labels: {radius: wetted radius L, energy: energy}

constants:
  first: 2*pi/3
  R: 0.25*sqrt(pi/(2*(first - sin(first)*cos(first))))
  angle: 80*pi/180
  share: 0.02
domain: {box: [[0, -0.02], [0.5, 0.5]]}
mesh: {h: 0.06}
fluid: {model: navier-stokes, density: 1, viscosity: 1}
interface:
  level_set: "hypot(x, y + R*cos(first)) - R"
  tension: 0.072
  contact_angle: angle
boundaries: {left: slip, right: do-nothing, top: do-nothing}
bodies:
  wall: {shape: {level_set: y}, slip_length: 1e6, slip_range: 0.08}
time: {end: 80, step: 1}

integrals: {kinetic: (u^2 + v^2)/2}
quantities:
  radius: interface_x(0)
  early_radius: {value: radius, to: 5}
  jump: interface.pressure_jump
  area_error: {max: abs(interface.volume/(pi/64) - 1)}
  energy: integrals.kinetic + 0.072*(interface.area - cos(angle)*radius)
  energy_2: {value: energy, to: 2}
  energy_8: {value: energy, to: 8}
  energy_20: {value: energy, to: 20}
  after_2: {max: energy - energy_2, from: 3}
  after_8: {max: energy - energy_8, from: 9}
  after_20: {max: energy - energy_20, from: 24}
  regained: "max(after_2, after_8, after_20)/energy_2"
checks:
  - &radius {value: radius, near: 0.278765, tolerance: share*0.278765, source: the cap of that area and angle}
  - {value: jump, near: 0.254358, tolerance: share*0.254358, source: Laplace's law for that cap}
  - {value: area_error, at_most: share}
  - {value: regained, at_most: 0}
plots: [{series: radius}, {series: energy}]
output: {fields: false}
tiers:
  nightly:
    constants: {share: 3e-3}
    mesh: {h: 0.04, refine: [{where: y < 0.03 and 0.12 < x < 0.33, h: 0.01}]}
    time: {end: 150, step: 1/5}
    output: {fields: true}

parts:
  full-slip:
    title: A wall that slips everywhere lets it spread faster
    time: {end: 5, step: 1/2}
    quantities:
      {energy_8: ~, energy_20: ~, after_8: ~, after_20: ~, regained: ~}
    sweep: {bodies.wall.slip_range: [0.08, 1e3]}
    checks: [{ratio: early_radius, across: bodies.wall.slip_range, of: 1e3, to: 0.08, at_least: 1.01}]
  no-wall-term:
    title: no pull along the wall, which ends at 90°
    control: true
    interface: {contact_angle: pi/2}
    time: {step: 2}
    checks: [*radius]
