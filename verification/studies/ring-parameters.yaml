format: 1
name: ring-parameters
title: How the errors depend on the ghost penalty and Nitsche's penalty
description: >-
  The thesis finds that the errors change by a factor of about 2 (k = 2) and 10 (k = 5) as γ goes
  from 1e-5 to 0.1, and not with σ once it is above 4k². Its figure is not available. Here "about"
  is read as within a factor 2, and "not" as by no more than 25 %.
tags: [steady, exact]
labels: {constants.sigma_factor: σ/k²}
reproduces: [figure-3.5]
errata: [ring/radii]

constants:
  s: x^2 + y^2
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 1e-3}
bodies:
  core: {shape: {circle: sqrt(1/2)}}
  rim: {shape: {circle: sqrt(5/2)}, container: true}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*x*cos(pi*s)]
  pressure: sin(pi*s)
method: {geometry: isoparametric}

sweep:
  method.order: [2]
  method.gamma: [1e-5, 1e-3, 0.1]
checks:
  # The two bounds are 1 to 4 at k = 2, and 5 to 20 at k = 5.
  - &over-gamma
    spread: velocity_l2
    across: method.gamma
    between: ["if(method.order == 2, 2, 10)/2", "if(method.order == 2, 2, 10)*2"]
    source: &claim von Wahl (2021), text on Figure 3.5
  - {<<: *over-gamma, spread: velocity_h1}
  - {<<: *over-gamma, spread: pressure_l2}
  - {value: velocity_l2, at_most: 1200*mesh.h^(method.order + 1), regression: true, source: about twice our errors}
plots:
  - {x: method.gamma, y: &errors [velocity_l2, velocity_h1, pressure_l2], scale: log-log}
tiers:
  nightly:
    sweep:
      method.order: [2, 5]
      method.gamma: [1e-5, 1e-4, 1e-3, 1e-2, 0.1]
  full:
    sweep:
      method.order: [2, 5]
      method.gamma: {from: 1e-5, to: 0.1, count: 17, spacing: log}

parts:
  nitsche:
    title: Nitsche's penalty, from 4k² to 400k²
    reproduces: [figure-3.5]
    constants: {k: 2, sigma_factor: 40}
    method: {order: k, sigma: sigma_factor*k^2}
    sweep:
      constants.k: [2]
      constants.sigma_factor: [4, 10, 40, 400]
    checks:
      - &over-sigma
        spread: velocity_l2
        across: constants.sigma_factor
        where: sigma_factor >= 10
        at_most: 1.25
        source: *claim
      - {<<: *over-sigma, spread: velocity_h1}
      - {<<: *over-sigma, spread: pressure_l2}
    plots:
      - {x: constants.sigma_factor, y: *errors, scale: log-log}
    tiers:
      nightly:
        sweep:
          constants.k: [2, 5]
          constants.sigma_factor: [4, 10, 20, 40, 100, 200, 400]
      full:
        sweep:
          constants.k: [2, 5]
          constants.sigma_factor: {from: 4, to: 400, count: 17, spacing: log}

  overstabilised:
    title: a ghost penalty of up to 1000
    description: A penalty this large locks the cut cells, and the check must notice.
    control: true
    reproduces: []
    sweep:
      method.order: [2]
      method.gamma: [1e-5, 0.1, 1000]
    checks: [*over-gamma]
    plots:
      - {x: method.gamma, y: velocity_l2, scale: log-log}
