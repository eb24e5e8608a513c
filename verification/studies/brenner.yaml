format: 1
name: brenner
title: A sphere near a wall, held at its speed and settling
description: >-
  Stokes flow. The drag, over that in open fluid, grows like one over the gap. Brenner's series is for
  a half space, and the box is large enough to stand for one.
tags: [steady, free, exact]

constants: {gap: 1, size: 40, r: "hypot(x, y)"}
domain: {coordinates: axisymmetric, box: [[0, 0], [size, size]]}
mesh:
  h: size/3
  refine:
    - {where: r < size/4, h: size/12}
    - {where: r < 8, h: 2}
    - {where: x < 1.5 and y < 3.2, h: 0.5}
    - {where: x < 8*sqrt(gap) and y < 0.2 and gap < 0.05, h: 0.12}
    - {where: x < 6*sqrt(gap) and y < 0.02 and gap < 0.005, h: 0.03}
fluid: {model: stokes, viscosity: 1}
boundaries: {left: axis}
bodies:
  ball: {shape: {sphere: 1}, centre: [0, 1 + gap - t]}
method: {order: 4}

quantities:
  drag: ball.force_y/(6*pi)
sweep:
  constants.gap: [1, 0.1, 0.01]
checks:
  - &wide {value: drag, reference: brenner/drag-1, tolerance: 0.5%, where: gap == 1}
  - {<<: *wide, reference: brenner/drag-0.1, where: gap == 0.1}
  - &narrow {<<: *wide, reference: brenner/drag-0.01, where: gap == 0.01}
tiers:
  nightly:
    constants: {size: 160}
    mesh:
      refine:
        - {where: r < size/3, h: size/16}
        - {where: r < 16, h: 2}
        - {where: r < 5, h: 0.25}
        - {where: x < 8*sqrt(gap) and y < 0.2 and gap < 0.05, h: 0.06}
        - {where: x < 6*sqrt(gap) and y < 0.02 and gap < 0.005, h: 0.012}
    method: {order: 5}
    sweep:
      constants.gap: [1, 0.1, 0.01, 0.001]
    checks:
      - &fine {<<: *wide, tolerance: 0.005%}
      - {<<: *fine, reference: brenner/drag-0.1, where: gap == 0.1}
      - {<<: *fine, reference: brenner/drag-0.01, where: gap == 0.01}
      - {<<: *fine, reference: brenner/drag-0.001, where: gap == 0.001}

parts:
  unresolved:
    title: A mesh that does not resolve the gap
    control: true
    constants: {gap: 0.01}
    mesh: {refine: [{where: r < 8, h: 2}, {where: r < 3, h: 0.5}]}
    method: {order: 2}
    output: {fields: false}
    checks: [*narrow]

  settling:
    title: Settling onto the wall
    description: >-
      Inertia is negligible, and in open fluid the speed would be 1. The default contact must not act,
      since the mesh resolves the gap.
    constants: {gap: 0.5}
    mesh: {refine: [{where: r < 10, h: 3.4}, {where: r < 4, h: 1.7}, {where: x < 1.2 and y < 2.6, h: 0.5}]}
    fluid: {density: 1e-7}
    gravity: [0, -4.5e7]
    bodies: {ball: {centre: [0, 1 + gap], density: 2e-7, free: [y]}}
    time: {end: 2, step: 1/10}
    method: {order: 3}
    quantities: {drag: ~, gap_early: {value: ball.gap, to: 2}, contacts: default_contact_levels}
    checks:
      - &early {value: gap_early, reference: brenner/gap-early, tolerance: 2%}
      - &untouched {value: contacts, at_most: 0}
    plots: [{series: gap_early, scale: log-y}]
    output: {fields: false}
    tiers:
      nightly:
        mesh: {refine: [{where: r < 12, h: 2}, {where: r < 3, h: 0.42}, {where: x < 0.7 and y < 0.2, h: 0.06}]}
        time: {end: 5, step: 1/40, scheme: bdf3}
        method: {order: 4}
        quantities: {gap_late: ball.gap}
        checks:
          - {<<: *early, tolerance: 0.1%}
          - {value: gap_late, reference: brenner/gap-late, tolerance: 0.1%}
          - *untouched
