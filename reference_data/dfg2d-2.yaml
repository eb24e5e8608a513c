format: 1
references:
  dfg2d-2/drag_min:
    <<: &featflow
      kind: published
      source: featflow
      derivation: >-
        Derived here from a point value: one unit of its last digit to either side. This is the
        precision of the print, and no estimate of the value's error.
    value: 3.1643
    interval: [3.1642, 3.1644]
  dfg2d-2/drag_max: {<<: *featflow, value: 3.2274, interval: [3.2273, 3.2275]}
  dfg2d-2/lift_min: {<<: *featflow, value: -1.0213, interval: [-1.0214, -1.0212]}
  dfg2d-2/lift_max: {<<: *featflow, value: 0.9866, interval: [0.9865, 0.9867]}
  dfg2d-2/strouhal: {<<: *featflow, value: 0.30184, interval: [0.30183, 0.30185]}
  dfg2d-2/lift_max-1996:
    kind: published
    source: schaefer-turek-1996
    derivation: The interval as published. FeatFlow's later value lies below it.
    interval: [0.99, 1.01]
