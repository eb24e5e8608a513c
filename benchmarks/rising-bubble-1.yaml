format: 1
name: rising-bubble-1
title: A rising bubble, density ratio 10
description: >-
  Case 1 of Hysing et al. (2009), in half of their box. The bubble starts from rest as a circle, and
  flattens as it rises. Its circularity is the perimeter of a circle with its area, over its own. Height and
  speed are means over the bubble.
tags: [unsteady, published, two-phase]
labels:
  {circularity_min: circularity c, speed_max: rise velocity V, height_end: height of the centroid y}

domain: {box: [[0.5, 0], [1, 2]]}
mesh: {h: 0.05}
fluid: {model: navier-stokes, density: 1000, viscosity: 10}
interface:
  level_set: hypot(x - 0.5, y - 0.5) - 0.25
  fluid: {density: 100, viscosity: 1}
  tension: 24.5
gravity: [0, -0.98]
boundaries: {left: slip, right: slip}
time: {end: 3, step: 1/25}

quantities:
  area: 2*interface.volume
  circularity: interface.circularity
  height: interface.centroid_y
  speed: interface.velocity_y
  circularity_min: {min: circularity}
  t_circularity_min: {time_of_min: circularity}
  speed_max: {max: speed}
  t_speed_max: {time_of_max: speed}
  height_end: height
  area_error: {max: abs(area/(pi/16) - 1)}
checks:
  - &round {value: circularity_min, reference: rising-bubble-1/circularity_min, tolerance: 0.3%}
  - {value: speed_max, reference: rising-bubble-1/speed_max, tolerance: 0.5%}
  - {value: height_end, reference: rising-bubble-1/height_end, tolerance: 0.3%}
  - {value: area_error, at_most: 5e-3, source: the fluids are incompressible}
tables:
  - columns: [circularity_min, t_circularity_min, speed_max, t_speed_max, height_end, area_error]
plots:
  - {series: circularity_min, reference: rising-bubble-1/circularity_min}
  - {series: speed_max, reference: rising-bubble-1/speed_max}
  - {series: height_end}
  - {field: speed}
output: {fields: false, times: [3]}
compare: {columns: "t=1,area=2,circularity=3,height=4,speed=5"} # as in the three groups' files
tiers:
  nightly:
    mesh: {h: 0.025}
    time: {step: 1/250}
    method: {order: 3}
    checks:
      - {value: circularity_min, reference: rising-bubble-1/circularity_min, tolerance: 3e-4}
      - {value: t_circularity_min, reference: rising-bubble-1/t_circularity_min, tolerance: 0.02}
      - {value: speed_max, reference: rising-bubble-1/speed_max, tolerance: 3e-4}
      - {value: t_speed_max, reference: rising-bubble-1/t_speed_max, tolerance: 0.02}
      - {value: height_end, reference: rising-bubble-1/height_end, tolerance: 3e-4}
      - {value: area_error, at_most: 1e-4, source: the fluids are incompressible}
  full:
    mesh: {h: 0.0125}
    time: {step: 1/800}

parts:
  half-tension:
    title: half the tension
    control: true
    spoil: {tension: 0.5}
    mesh: {h: 0.1}
    time: {step: 1/15}
    output: {times: ~}
    checks: [*round]
