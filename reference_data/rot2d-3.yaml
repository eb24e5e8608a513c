format: 1
references:
  rot2d-3/drag_max:
    <<: &benchmark
      kind: published
      source: von-wahl-et-al-2019
      derivation: >-
        Derived here; the paper's own intervals were not available. The hull of its value and the
        finest results of von Wahl (2021), Table 3.7 (k = 4 and 5, h_max = 0.02), padded by one
        unit of the value's last digit.
    value: 2.95089
    interval: [2.95088, 2.9509036]
  rot2d-3/t_drag_max:
    <<: *benchmark
    value: 3.9362
    interval: [3.93609, 3.9363]
    errata: [rot2d-3/drag-time]
  rot2d-3/lift_max: {<<: *benchmark, value: 0.4656, interval: [0.4655, 0.4657577]}
  rot2d-3/t_lift_max: {<<: *benchmark, value: 5.6939, interval: [5.6938, 5.6940]}
  rot2d-3/torque_max: {<<: *benchmark, value: 0.009688, interval: [0.009687, 0.0096896]}
  rot2d-3/t_torque_max: {<<: *benchmark, value: 5.8430, interval: [5.8429, 5.84315]}
  rot2d-3/pressure_difference_end:
    {<<: *benchmark, value: -0.11187, interval: [-0.111885, -0.11186]}
  rot2d-3/omega_star_max: {<<: *benchmark, value: 0.003347, interval: [0.003346, 0.0033494]}
  rot2d-3/t_omega_max: {<<: *benchmark, value: 5.9563, interval: [5.9562, 5.95642]}

errata:
  rot2d-3/drag-time:
    source: von-wahl-2021
    location: Tables 3.2 and 3.7
    printed: The drag peaks at t = 3.3962.
    correct: It peaks at t = 3.9362.
    reason: Every computed row of Table 3.7 has 3.936.

tables:
  table-3.2:
    kind: published
    source: von-wahl-2021
    location: Table 3.2
    file: tables/table-3.2.csv
    title: Reference values of Rot2d-3
    note: The thesis takes these values from von Wahl et al. (2019).
    errata: [rot2d-3/drag-time]
  table-3.7:
    kind: published
    source: von-wahl-2021
    location: Table 3.7
    file: tables/table-3.7.csv
    title: Rot2d-3 with isoparametric geometry and SBDF2
    note: The thesis's meshes are not available, so errors compare in size and not digit for digit.
    errata: [rot2d-3/drag-time]
