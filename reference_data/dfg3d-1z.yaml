format: 1
references:
  dfg3d-1z/drag:
    <<: &braack-richter
      kind: published
      source: braack-richter-2006
      derivation: >-
        Derived here from a point value: one unit of its last digit to either side. This is the
        precision of the print, and no estimate of the value's error.
    value: 6.185333
    interval: [6.185332, 6.185334]
  dfg3d-1z/lift:
    <<: *braack-richter
    value: 0.009401
    interval: [0.009400, 0.009402]
  dfg3d-1z/drag-1996:
    <<: &schaefer-turek
      kind: published
      source: schaefer-turek-1996
      derivation: The interval as Table 4.1 of Schott (2017) quotes it.
    interval: [6.05, 6.25]
  dfg3d-1z/lift-1996:
    <<: *schaefer-turek
    interval: [0.008, 0.010]
  dfg3d-1z/pressure_difference-1996:
    <<: *schaefer-turek
    interval: [0.165, 0.175]
