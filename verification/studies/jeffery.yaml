format: 1
name: jeffery
title: Jeffery's orbit of an ellipse in shear
description: >-
  In creeping shear of unit rate, a free ellipse or spheroid with the aspect ratio r tumbles at the rate
  (r² sin²θ + cos²θ)/(r² + 1), and takes π(r + 1/r) for half a turn (Jeffery, 1922). That is for open fluid:
  the walls are so far away that they change it by about (1/size)².
tags: [unsteady, free, exact]

constants: {ratio: 2, size: 30, r: "hypot(x, y, z)", half_turn: pi*(ratio + 1/ratio)}
domain: {box: [[-size, -size], [size, size]]}
mesh: {h: size/2, refine: [{where: r < size/4, h: size/8}, {where: r < 2.5, h: 1}, {where: r < 1.1, h: 0.5}]}
fluid: {model: stokes, viscosity: 1, density: 1e-7}
boundaries: {left: &shear {velocity: [y, 0]}, right: *shear, bottom: *shear, top: *shear}
bodies:
  body: {shape: {ellipse: [1, 1/ratio]}, centre: [0.02, 0], density: 1e-7, free: [x, y, rotation]}
time: {end: 0.55*half_turn, step: half_turn/40}
method: {order: 3}

quantities:
  t_eighth: {value: t, when: body.angle + pi/4}
  t_quarter: {value: t, when: body.angle + pi/2}
  top_rate: {max: -body.omega}
checks:
  - &eighth {value: t_eighth, near: half_turn/pi*atan(ratio), tolerance: 1%, source: Jeffery (1922)}
  - &quarter {<<: *eighth, value: t_quarter, near: half_turn/2}
  - &rate {<<: *eighth, value: top_rate, near: ratio^2/(ratio^2 + 1)}
plots: [{series: top_rate}]
output: {fields: false}
tiers:
  nightly:
    constants: {size: 120}
    mesh:
      refine: [{where: r < size/4, h: size/8}, {where: r < 8, h: 3}, {where: r < 2.5, h: 1}, {where: r < 1.1, h: 0.24}]
    time: {end: 1.02*half_turn, step: half_turn/125, scheme: bdf3}
    method: {order: 5}
    quantities: {t_half: {value: t, when: body.angle + pi}}
    sweep: {constants.ratio: [2, 3]}
    checks:
      - {<<: *eighth, tolerance: &within 0.05%}
      - {<<: *quarter, tolerance: *within}
      - {<<: *quarter, value: t_half, near: half_turn, tolerance: *within}
      - {<<: *rate, tolerance: *within}

parts:
  faster:
    title: a shear that is 10 % faster
    control: true
    time: {end: 0.4*half_turn, step: half_turn/20}
    method: {order: 2}
    spoil: {inflow: 1.1}
    quantities: {t_quarter: ~}
    output: {fields: false}
    checks: [*eighth]

  spheroid:
    title: A spheroid's rate of tumbling, in 3D
    from_tier: nightly
    constants: {size: 10, tilt: 0}
    domain: {box: [[-size, -size, -size], [size, size, size]]}
    mesh: {h: size/1.5, refine: [{where: r < 4, h: 2}, {where: r < 1.5, h: 0.9}, {where: cut, levels: 2}]}
    boundaries: {left: &slab {velocity: [y, 0, 0]}, right: *slab, bottom: *slab, top: *slab, back: *slab, front: *slab}
    bodies: {body: {shape: {ellipsoid: [1, 1/ratio, 1/ratio]}, centre: [0.02, 0, 0.01], angle: tilt, free: [x, y, z, rotation]}}
    time: ~
    method: {order: 2}
    quantities: {t_eighth: ~, t_quarter: ~, top_rate: ~, rate: -body.omega}
    sweep: {constants.tilt: [0, 1]}
    checks:
      - {<<: *eighth, value: rate, near: ((ratio*sin(tilt))^2 + cos(tilt)^2)/(ratio^2 + 1), tolerance: 2%}
