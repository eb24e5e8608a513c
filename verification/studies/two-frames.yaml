format: 1
name: two-frames
title: The same flow in two frames
description: >-
  A cylinder is held in a stream, or towed through fluid at rest, between slip walls at Re = 20. The frame moves
  at `frame` times the cylinder's speed. By Galilean invariance the drag is the same in all.
tags: [steady, moving, exact]

constants: {frame: 0, speed: 1}
domain: {box: [[-6, -2], [8, 2.2]]}
mesh: {h: 1, refine: [{where: -1.8 < x < 1.2 and abs(y) < 0.7, h: 0.25}]}
fluid: {model: navier-stokes, viscosity: 1/20}
boundaries: {left: {velocity: [frame*speed, 0]}, right: do-nothing, bottom: slip, top: slip}
bodies:
  cylinder: {shape: {circle: 0.5}, centre: [(frame - 1)*speed*t, 0]}
method: {order: 3}

quantities:
  drag: 2*cylinder.force_x/speed^2
sweep:
  constants.frame: [0, 0.5, 1]
checks:
  - &same {spread: drag, at_most: 1 + 1e-8, source: Galilean invariance}
output: {fields: false}

parts:
  world:
    title: Steady in the frame of the walls
    description: This leaves out that the towed cylinder's flow moves with it.
    control: true
    method: {frame: world}
    sweep: {constants.frame: [0, 1]}
    checks: [{<<: *same, at_most: 1.01}]

  started:
    title: Started from rest
    description: >-
      The cylinder's speed rises like sin²(πt/2) until t = 1. In the frame that moves with it, the fluid is
      pushed by the frame's acceleration.
    constants: {way: t/2 - sin(pi*t)/(2*pi), speed: sin(pi*t/2)^2, push: pi/2*sin(pi*t)}
    fluid: {force: [frame*push, 0]}
    bodies: {cylinder: {centre: [(frame - 1)*way, 0]}}
    time: {end: 1, step: 1/16}
    quantities: {drag: {mean: 2*cylinder.force_x, from: 0.25}}
    sweep: {constants.frame: [0, 1]}
    checks: [{<<: *same, at_most: 1.02}]
    plots: [{series: drag}]
    output: {fields: false}
    tiers:
      nightly:
        time: {step: 1/100, scheme: bdf3}
        method: {order: 5}
        checks: [{<<: *same, at_most: 1.0002}]
