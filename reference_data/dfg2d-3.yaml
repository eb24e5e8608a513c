format: 1
references:
  dfg2d-3/drag_max:
    <<: &john
      kind: published
      source: john-2004
      derivation: >-
        Derived here from a point value: one unit of its last digit to either side. This is the
        precision of the print, and no estimate of the value's error.
    value: 2.950921575
    interval: [2.950921574, 2.950921576]
  dfg2d-3/t_drag_max: {<<: *john, value: 3.93625, interval: [3.93624, 3.93626]}
  dfg2d-3/lift_max: {<<: *john, value: 0.47795, interval: [0.47794, 0.47796]}
  dfg2d-3/t_lift_max: {<<: *john, value: 5.693125, interval: [5.693124, 5.693126]}
  dfg2d-3/pressure_difference_end: {<<: *john, value: -0.1116, interval: [-0.1117, -0.1115]}
  dfg2d-3/drag_max-1996:
    <<: &schaefer-turek
      kind: published
      source: schaefer-turek-1996
      derivation: The interval as published.
    interval: [2.93, 2.97]
  dfg2d-3/lift_max-1996: {<<: *schaefer-turek, interval: [0.47, 0.49]}
  dfg2d-3/pressure_difference_end-1996: {<<: *schaefer-turek, interval: [-0.115, -0.105]}
