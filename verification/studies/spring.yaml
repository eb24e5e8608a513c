format: 1
name: spring
title: A body on a spring
description: >-
  A shaft on a torsion spring turns in a concentric housing. The fluid's inertia is negligible, so it damps as
  Couette flow does, with the torque 4πμa²b²/(b² − a²) for a unit rate, and the shaft is a damped oscillator.
tags: [unsteady, free, exact]
labels: {miss: error, place: position x}

constants:
  b: 2
  mu: 0.02
  stiffness: 6
  inertia: pi/2
  damping: 4*pi*mu*b^2/(b^2 - 1)
  decay: damping/(2*inertia)
  rate: sqrt(stiffness/inertia - decay^2)
  swing: exp(-decay*t)*(cos(rate*t) + decay/rate*sin(rate*t))
domain: {box: [[-2.1, -2.1], [2.1, 2.1]]}
mesh: {h: 0.5}
fluid: {model: stokes, viscosity: mu, density: 1e-9}
bodies:
  body: {shape: {circle: 1}, angle: 1, density: 1, free: [rotation], load: {torque: -stiffness*body.angle}}
  housing: {shape: {circle: b}, container: true}
time: {end: 2, step: 1/20}
method: {order: 3}

quantities:
  place: body.angle
  miss: {rms: place - swing}
sweep:
  time.scheme: [bdf1, bdf2]
  time.step: [1/20, 1/40, 1/80]
checks:
  - &first {rate: miss, against: time.step, where: {time.scheme: bdf1}, at_least: 0.7}
  - {<<: *first, where: {time.scheme: bdf2}, at_least: 1.7}
  - &close {value: miss, where: {time.scheme: bdf2, time.step: 1/80}, at_most: 1e-3, source: a thousandth of the first swing}
  - {<<: *first, at_least: 1.7, control: true, title: BDF1 is not of second order}
plots:
  - {x: time.step, y: miss, slope: 2}

parts:
  translation:
    title: A disc on a spring and a damper, with added mass
    description: >-
      The fluid has hardly any viscosity, and the swing is a hundredth of the radius. The disc's inertia is its
      mass and the added mass of added-mass.
    constants:
      mu: 1e-9
      inertia: pi*(1 + (b^2 + 1)/(b^2 - 1))
      damping: 2
      stiffness: 40
    fluid: {model: navier-stokes, density: 1}
    bodies:
      body:
        angle: ~
        centre: [0.01, 0]
        free: [x]
        load: {torque: ~, force: [-stiffness*body.x - damping*body.velocity_x, 0]}
    time: {end: 2, step: 1/20, scheme: bdf3}
    quantities: {place: body.x/0.01}
    checks: [{value: miss, at_most: 5e-3, source: half a per cent of the first swing}]
    plots: [{series: place}]
    output: {fields: false}
    tiers:
      nightly:
        mesh: {h: 0.25}
        time: {end: 6, step: 1/80}
        checks: [{value: miss, at_most: 2e-4, source: twice the square of the swing}]
