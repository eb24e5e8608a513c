format: 1
name: rising-bubble-2
include: rising-bubble-1
title: A rising bubble, density ratio 1000
description: >-
  Case 2 of Hysing et al. (2009), in half of their box. The bubble is light and its tension weak, so it
  grows a skirt. The three groups disagree once that thins, and the least circularity is not judged.
tags: [unsteady, published, two-phase]
labels: {first_peak: rise velocity V, height_end: height of the centroid y, circularity_middle: circularity c}

interface: {fluid: {density: 1, viscosity: 0.1}, tension: 1.96}
mesh: {h: 0.07}
time: {end: 1, step: 1/25}
quantities:
  circularity_min: ~
  t_circularity_min: ~
  speed_max: ~
  t_speed_max: ~
  first_peak: {max: speed, to: 1}
  t_first_peak: {time_of_max: speed, to: 1}
checks:
  - &peak {value: first_peak, reference: rising-bubble-2/first_peak, tolerance: 1%}
  - &time {value: t_first_peak, reference: rising-bubble-2/t_first_peak, tolerance: 0.03}
  - &area {value: area_error, at_most: 0.01, source: the fluids are incompressible}
plots: [{series: first_peak, reference: rising-bubble-2/first_peak}]
output: {fields: false, times: ~}
compare: {columns: "t=1,area=2,circularity=3,height=4,speed=5"} # as in the three groups' files
tiers:
  nightly:
    mesh: {h: 0.06, refine: [{where: cut, levels: 2, follow: true}]}
    time: {end: 3, step: 1/300}
    method: {order: 3}
    quantities:
      second_peak: {max: speed, from: 1.6}
      t_second_peak: {time_of_max: speed, from: 1.6}
      height_middle: {value: height, to: 2}
      circularity_middle: {value: circularity, to: 2}
    checks:
      - *peak
      - *time
      - *area
      - {value: second_peak, reference: rising-bubble-2/second_peak, tolerance: 1%}
      - {value: t_second_peak, reference: rising-bubble-2/t_second_peak, tolerance: 0.03}
      - {value: height_middle, reference: rising-bubble-2/height_middle, tolerance: 1%}
      - {value: circularity_middle, reference: rising-bubble-2/circularity_middle, tolerance: 1%}
      - {value: height_end, reference: rising-bubble-2/height_end, tolerance: 1%}
    plots:
      - {series: first_peak, reference: rising-bubble-2/first_peak}
      - {series: circularity_middle}
      - {series: height_end}
      - {field: speed}
    output: {times: [2, 3]}
  full:
    mesh: {h: 0.03}
    time: {step: 1/500}

parts:
  heavier:
    title: gravity that is 10 % too strong
    control: true
    spoil: {gravity: 1.1}
    mesh: {h: 0.1}
    checks: [*peak]
