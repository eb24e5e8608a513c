format: 1
references:
  triangle-forces/drag_max:
    <<: &finest
      kind: published
      source: von-wahl-2021
      location: Table 7.5
      derivation: The finest row. The interval is derived here, as the hull of the two finest rows.
    value: 261.11
    interval: [261.05, 261.11]
  triangle-forces/lift_min: {<<: *finest, value: -59.751, interval: [-59.751, -59.673]}
  triangle-forces/torque_max: {<<: *finest, value: 29.694, interval: [29.694, 29.699]}
  triangle-forces/rotation: {<<: *finest, value: 0.35636, interval: [0.35636, 0.35969]}
  settling-triangles/speed:
    <<: &fitted
      kind: independent
      source: fitted-check
      derivation: The interval is one unit of the last digit to either side.
    value: 0.0493
    interval: [0.0492, 0.0494]
  settling-triangles/height: {<<: *fitted, value: 0.0367, interval: [0.0366, 0.0368]}

sources:
  fitted-check:
    short: a body-fitted check
    citation: >-
      An independent body-fitted P2/P1 computation with FreeFEM 4.11, made to settle this study's
      set-up. It is not published.

errata:
  network/motion:
    source: von-wahl-2021
    location: §7.2.1
    printed: The triangle is at x = 0.25 − 0.15 cos(πt/2T).
    correct: It is at x = 0.25 − 0.15 cos(2πt/T).
    reason: The text has it go there and back in the time T, and Table 7.5 needs this.
  network/periods:
    source: von-wahl-2021
    location: §7.2.1
    printed: The periods are 2, 2.5, 3, 4, 6, 8 and 1.
    correct: The last is 10.
    reason: Only then are there the 2.13 million samples that the text counts.
  network/mean:
    source: von-wahl-2021
    location: §7.2.1
    printed: The input is the integral of u − U.
    correct: It is the mean.
    reason: The text calls it so, and divides it by a speed to make it dimensionless.
  network/rotation:
    source: von-wahl-2021
    location: §7.2.1 and Table 7.5
    printed: The angle is sin(2πt/T), and at T = 2 the largest torque is 0.356.
    correct: That torque is the one of the angular velocity sin(2πt/T).
    reason: >-
      With the printed angle the top rate is π. In Stokes flow even the triangle's inscribed circle
      then has the torque 4πμr²ω, whose coefficient is 0.42. We compute 1.15 for the triangle.
  network/mean-errors:
    source: von-wahl-2021
    location: Table 7.8
    printed: The network's mean errors at k = 2 are 1.54, 0.226 and 0.148, in the RMS norm of Table 7.6.
    correct: Unknown. They are about 4 times smaller than RMS errors. Our checks keep them, as known deviations.
    reason: >-
      The printed largest errors are 15, 21 and 20 times the mean ones. In Table 7.6 the factor is 6 to 7,
      and in our runs, whose errors are smooth in time, 2.0 to 2.7. Our largest errors are 0.5 to 0.6 times
      the printed ones, and our RMS errors 3.4 to 4.5 times the printed means. For the stress
      integral ngsxfem has a largest drag error of 69, for the printed 84, and an RMS error of 42.2, for 7.86. The printed lift error is also a fifth of the same
      network's on resolved flow, in Table 7.6.

tables:
  table-7.5:
    <<: &table {kind: published, source: von-wahl-2021}
    location: Table 7.5
    file: tables/table-7.5.csv
    title: The thesis's resolved runs, at T = 2
    note: The column "amplitude", of the stroke, is added here.
  table-7.6:
    <<: *table
    location: Table 7.6
    file: tables/table-7.6.csv
    title: The errors of networks of several sizes
    note: The printed rows of one network are joined here. The thesis's data are not ours.
  table-7.7:
    <<: *table
    location: Table 7.7
    file: tables/table-7.7.csv
    title: The errors of a network for each coefficient
  table-7.8:
    <<: *table
    location: Table 7.8
    file: tables/table-7.8.csv
    title: The errors of the network and of the stress integral on a coarse mesh
    note: The printed rows of one order are joined here.
