format: 1
name: ring-oseen
title: Oseen flow in a ring, convergence in time and space
description: >-
  The ring's steady solution times sin πt, advected by itself. The errors are √(Δt Σ‖e‖²) over the
  steps. A rate reaches its order if the fit is no more than 0.3 below it. The full tier also draws steps
  so short that the error in space takes over, and does not judge those.
tags: [unsteady, exact]
reproduces: [figure-3.8]
errata: [ring/radii, ring/level-set]

constants:
  s: x^2 + y^2
  pulse: sin(pi*t)
domain:
  box: [[-1.7, -1.7], [1.7, 1.7]]
mesh: {h: 0.2}
fluid: {model: oseen, viscosity: 1e-3, advection: exact}
bodies:
  core: {shape: {circle: sqrt(1/2)}}
  rim: {shape: {circle: sqrt(5/2)}, container: true}
exact:
  velocity: [2*pi*y*cos(pi*s)*pulse, -2*pi*x*cos(pi*s)*pulse]
  pressure: sin(pi*s)*pulse
time: {end: 1, step: 1/1000, scheme: bdf2}
method: {order: 4, geometry: isoparametric, start_steps: 1}

sweep:
  time.scheme: [bdf1, bdf2]
  time.step: [1/5, 1/10, 1/20]
checks:
  - &first
    rate: velocity_l2
    against: time.step
    where: {time.scheme: bdf1}
    at_least: 0.7
    source: von Wahl (2021), Figure 3.8
  - &second
    <<: *first
    where: {time.scheme: bdf2}
    at_least: 1.7
  - {<<: *first, at_least: 1.7, control: true, title: BDF1 is not of second order}
plots:
  - {x: time.step, y: [velocity_l2, velocity_h1, pressure_l2], slope: 2}
tiers:
  nightly:
    mesh: {h: 0.1}
    method: {order: 5}
    sweep:
      time.scheme: [bdf1, bdf2]
      time.step: [1/10, 1/20, 1/40, 1/80]
    checks:
      - *first
      - {<<: *first, rate: velocity_h1}
      - {<<: *first, rate: pressure_l2}
      - &longer {<<: *second, where: {time.scheme: bdf2, time.step: [1/10, 1/20, 1/40, 1/80]}}
      - {<<: *longer, rate: velocity_h1}
      - {<<: *longer, rate: pressure_l2}
      - {<<: *first, at_least: 1.7, control: true, title: BDF1 is not of second order}
  full:
    sweep:
      time.scheme: [bdf1, bdf2]
      time.step: [1/10, 1/20, 1/40, 1/80, 1/250, 1/500, 1/1000, 1/2000]

parts:
  space:
    title: Refinement of the mesh, with BDF2 at Δt = 1/1000
    description: >-
      The thesis's method and step. It sees a small loss at k = 3, and none at k = 4 and 5. We lose up to an
      order at all three, which are known deviations. At k = 4 and 5 the error in time takes over on finer
      meshes; the full tier draws those, and does not judge them.
    reproduces: [figure-3.9]
    from_tier: nightly
    sweep:
      - {method.order: [2, 3], mesh.h: [0.4, 0.28, 0.2, 0.14, 0.1, 0.07, 0.04]}
      - {method.order: [4], mesh.h: [0.4, 0.28, 0.2, 0.14, 0.1]}
      - {method.order: [5], mesh.h: [0.4, 0.28, 0.2, 0.14]}
    checks:
      - &l2
        rate: velocity_l2
        against: mesh.h
        where: method.order == 2
        at_least: method.order + 0.7
        source: von Wahl (2021), Figure 3.9
      - &h1 {<<: *l2, rate: velocity_h1, at_least: method.order - 0.3}
      - &pressure {<<: *h1, rate: pressure_l2, where: method.order <= 3 or method.order == 4 and mesh.h > 0.09}
      - <<: *l2
        where: &losing method.order == 3 or method.order == 4 and mesh.h > 0.09 or method.order == 5 and mesh.h > 0.13
        known: &peclet
          cause: the thesis's Galerkin method loses order at cell Péclet numbers in the hundreds
          evidence: >-
            On the steady flow with a reaction term, from h = 0.28 to 0.1, ngsxfem has our errors to within
            0.5 %. Its rates in L² are 3.2, 4.3 and 4.9 for k = 3, 4 and 5. On finer meshes, with no error in
            time, the same method reaches 4.8 at k = 4 and 6.0 at k = 5; with a grad-div term every order
            is optimal (part space-refined).
          value: if(method.order == 3, 3.34, if(method.order == 4, 4.46, 4.80))
          tolerance: 0.1
      - <<: *h1
        where: *losing
        known: {<<: *peclet, value: "if(method.order == 3, 2.47, if(method.order == 4, 3.45, 3.66))"}
      - {<<: *pressure, where: method.order == 5 and mesh.h > 0.13, known: {<<: *peclet, value: 3.72}}
    plots:
      - {x: mesh.h, y: velocity_l2, slope: method.order + 1}
      - {x: mesh.h, y: [velocity_h1, pressure_l2], slope: method.order}
    tiers:
      full:
        sweep:
          method.order: [2, 3, 4, 5]
          mesh.h: [0.4, 0.28, 0.2, 0.14, 0.1, 0.07, 0.055, 0.04]

  space-refined:
    title: Finer meshes, with no error in time
    description: >-
      The solution grows like t, which BDF2 follows exactly, so five steps do and the meshes can be
      finer. With the grad-div term every order meets the bounds. The thesis's method meets them at
      k = 4 and 5, where its own step hides these levels.
    reproduces: []
    from_tier: nightly
    constants: {pulse: t}
    time: {step: 1/5}
    sweep:
      - {method.grad_div: [0.1], method.order: [2], mesh.h: &finer [0.07, 0.05, 0.035, 0.025]}
      - {method.grad_div: [0.1], method.order: [3, 4, 5], mesh.h: &fine [0.1, 0.07, 0.05, 0.035]}
      - {method.grad_div: [0], method.order: [4], mesh.h: *finer}
      - {method.grad_div: [0], method.order: [5], mesh.h: *fine}
    checks:
      - &optimal {rate: velocity_l2, against: mesh.h, at_least: method.order + 0.7, source: the best approximation}
      - {<<: *optimal, rate: velocity_h1, at_least: method.order - 0.3}
      - {<<: *optimal, rate: pressure_l2, at_least: method.order - 0.3}
    plots:
      - {x: mesh.h, y: velocity_l2, each: method.grad_div, slope: method.order + 1}
      - {x: mesh.h, y: [velocity_h1, pressure_l2], each: method.grad_div, slope: method.order}
