format: 1
name: gondret
title: Two steel balls rebound from a wall in oil
description: >-
  The height of the first rebound, against the measurements of Gondret et al. Nothing is calibrated. The mesh
  resolves the film down to the roughness of 1e-4 radii that they report (quoted second-hand), where the ball
  rebounds with the restitution of the dry materials. As it leaves, an unbroken film would pull with over a
  thousand bar, which no oil does. So a load gives back the part of the lubrication pressure that lies more
  than one atmosphere below the ambient one. Another holds the ball at the measured speed until it is two
  diameters from the wall, so that a short fall builds its wake. The tank is a cylinder of 12 radii.
tags: [unsteady, free, measured, contact]
labels: {t: "t [s]", ball.gap: "gap to the floor [m]"}
from_tier: nightly

constants:
  stokes: 27
  radius: "if(stokes == 27, 0.003, 0.0015)"
  speed: "if(stokes == 27, 0.518, 0.585)"
  ratio: "if(stokes == 27, 8.083, 8.342)"
  nu: "if(stokes == 27, 1.036e-4, 1.07e-5)"
  mu: 1000*nu
  roughness: 1e-4
  suction: 1e5
  r: x/radius
  height: y/radius
domain: {coordinates: axisymmetric, box: [[0, 0], [12*radius, 20*radius]]}
mesh:
  h: 4.2*radius
  refine:
    - {where: r < 2 and height < 16, h: 0.53*radius}
    - {where: r < 1.2 and height < 14.5, h: 0.27*radius}
    - {where: r < 1.6 and height < 0.3, h: 0.14*radius}
    - {where: r < 0.45 and height < 0.1, h: 0.034*radius}
    - {where: r < 0.12 and height < 0.008, h: 0.009*radius}
    - {where: r < 0.05 and height < 0.002, h: 0.0045*radius}
fluid: {model: navier-stokes, density: 1000, viscosity: mu}
gravity: [0, -9.81]
contact: {range: roughness*radius, restitution: 0.97}
boundaries: {left: axis, top: slip}
bodies:
  ball:
    shape: {sphere: radius}
    centre: [0, 13*radius - speed*t]
    density: 1000*ratio
    free: [y]
    # The film's pressure is -3 mu V radius/h^2 where it is h wide, and its area grows by 2 pi radius dh.
    load:
      force:
        - 0
        - >-
          if(t < 8*radius/speed, -1e6*ratio*radius^2*speed*(ball.velocity_y + speed),
             2*pi*radius*suction*max(sqrt(3*mu*radius*max(ball.velocity_y, 0)/suction) - (ball.y - radius), 0)^2/(ball.y - radius))
time: {end: 0.15, step: 0.125*radius/speed, stop: t > 16*radius/speed and ball.velocity_y < -speed/50}
method: {order: 3}

quantities:
  t_impact: {time_of_min: ball.gap}
  rebound: {max: ball.gap, from: t_impact}
sweep:
  constants.stokes: [27, 152]
checks:
  - &slow {value: rebound, reference: gondret/rebound-27, tolerance: 15%, where: stokes == 27}
  - &fast {<<: *slow, reference: gondret/rebound-152, where: stokes == 152}
plots:
  - {series: rebound, where: stokes == 27, from: 0.064, reference: gondret/rebound-27}
  - {series: rebound, where: stokes == 152, from: 0.018, reference: gondret/rebound-152}
output: {fields: false}

parts:
  roughness:
    title: Rougher balls
    sweep:
      constants.stokes: [27, 152]
      constants.roughness: [1e-3]
    tables: &heights
      - {columns: [rebound], where: stokes == 27, references: {rebound: gondret/rebound-27}}
      - {columns: [rebound], where: stokes == 152, references: {rebound: gondret/rebound-152}}
    tiers:
      full:
        sweep:
          constants.stokes: [27, 152]
          constants.roughness: [3e-4, 1e-3, 3e-3]

  unbroken-film:
    title: A film that bears any suction
    description: The equations as they stand, without the load for cavitation. The slower ball then falls far short.
    constants: {suction: 1e30}
    sweep:
      constants.stokes: [27, 152]
    tables: *heights

  softer:
    title: a restitution of 0.8
    control: true
    constants: {stokes: 152, roughness: 3e-3}
    contact: {restitution: 0.8}
    checks: [*fast]
