format: 1
references:
  oscillating-cylinder/force_x_max:
    <<: &fitted
      kind: published
      source: von-wahl-2021
      location: Tables 4.6 and 4.7
      derivation: >-
        The thesis's reference, from a fitted ALE computation. The interval is derived here: the
        hull of that value and the finest row of Table 4.6, padded by one unit of the value's last
        digit.
    value: 0.9733
    interval: [0.9732, 0.973582]
  oscillating-cylinder/t_force_x_max: {<<: *fitted, value: 2.42, interval: [2.41, 2.43]}
  oscillating-cylinder/force_y_max: {<<: *fitted, value: 1.0414, interval: [1.041259, 1.0415]}
  oscillating-cylinder/t_force_y_max: {<<: *fitted, value: 2.4337, interval: [2.4336, 2.43385]}
  oscillating-cylinder/traction_x_max:
    {<<: *fitted, value: 0.29814, interval: [0.29813, 0.298152]}
  oscillating-cylinder/t_traction_x_max: {<<: *fitted, value: 0.69, interval: [0.68, 0.70]}
  oscillating-cylinder/traction_y_max: {<<: *fitted, value: 0.6430, interval: [0.642866, 0.6431]}
  oscillating-cylinder/t_traction_y_max: {<<: *fitted, value: 1.473, interval: [1.472, 1.474125]}

errata:
  oscillating-cylinder/motion:
    source: von-wahl-2021
    location: §4.5.2
    printed: The centre is at x = 1.1 + 0.8 sin(π²/3 (t − 0.75)).
    correct: It is at x = 1.1 + 0.8 sin(2π(t − 0.75)/3).
    reason: The velocity that is printed beside it is the derivative of this.
  oscillating-cylinder/repeated-row:
    source: von-wahl-2021
    location: Table 4.11
    printed: IE_LO at Δt = 1/500 gives 0.975244, 1.039498 and so on.
    correct: Table 4.7 has 0.931615, 0.939532 and so on for that run.
    reason: The row repeats that of EE at h_max = 0.005 in Table 4.7.

tables:
  table-4.6:
    <<: &table {kind: published, source: von-wahl-2021}
    location: Table 4.6
    file: tables/table-4.6.csv
    title: The fitted ALE computations behind the reference values
  table-4.7:
    <<: *table
    location: Table 4.7
    file: tables/table-4.7.csv
    title: Three extensions under refinement
    note: &added The column "extension" is added here, with our name for each method.
  table-4.8:
    <<: *table
    location: Table 4.8
    file: tables/table-4.8.csv
    title: IE_WRL over ghost penalties, at h_max = 0.01 and Δt = 1/1000
  table-4.9:
    <<: *table
    location: Table 4.9
    file: tables/table-4.9.csv
    title: IE_WRL, extended only where that is needed
  table-4.10:
    <<: *table
    location: Table 4.10
    file: tables/table-4.10.csv
    title: The same after smoothing, with a knot at every 15th step
  table-4.11:
    <<: *table
    location: Table 4.11
    file: tables/table-4.11.csv
    title: Three extensions at larger steps, at h_max = 0.02
    note: *added
    errata: [oscillating-cylinder/repeated-row]
