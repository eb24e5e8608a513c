format: 1
references:
  ptfe6/t_star:
    <<: &fitted
      kind: published
      source: von-wahl-et-al-2021
      derivation: >-
        Extrapolated from fitted ALE computations, as Tables 6.5 and 6.6 of von Wahl (2021) quote
        it. The interval is one unit of the last digit to either side.
    value: 0.53901
    interval: [0.53900, 0.53902]
  ptfe6/v_star: {<<: *fitted, value: -0.313996, interval: [-0.313997, -0.313995]}
  ptfe6/f_star: {<<: *fitted, value: 0.00112021, interval: [0.00112020, 0.00112022]}
  rubber22/t_star: {<<: *fitted, value: 0.455332, interval: [0.455331, 0.455333]}
  rubber22/v_star: {<<: *fitted, value: -0.30362, interval: [-0.30363, -0.30361]}
  rubber22/f_star: {<<: *fitted, value: 0.01131, interval: [0.01130, 0.01132]}
  ptfe6/t_contact:
    <<: &measured
      kind: measured
      source: hagemeier-et-al-2021
      derivation: >-
        The interval is one unit of the last digit to either side, and not the
        experiment's uncertainty.
    value: 0.534503
    interval: [0.534502, 0.534504]
  ptfe6/t_jump:
    <<: &rebound
      kind: calibrated
      source: hagemeier-et-al-2021
      derivation: >-
        A measurement, to which von Wahl (2021) fitted the contact force's two parameters.
        The interval is one unit of the last digit to either side.
      errata: [falling-balls/calibration]
    value: 0.02792
    interval: [0.02791, 0.02793]
  ptfe6/d_jump: {<<: *rebound, value: 0.0022117, interval: [0.0022116, 0.0022118]}
  ptfe6/t_contact-thesis:
    <<: &thesis
      kind: published
      source: von-wahl-2021
      location: Table 6.7
      derivation: >-
        The finest row. The interval is one unit of the last digit to either side.
    value: 0.549543
    interval: [0.549542, 0.549544]
  ptfe6/t_jump-thesis: {<<: *thesis, value: 0.030749, interval: [0.030748, 0.030750]}
  ptfe6/d_jump-thesis: {<<: *thesis, value: 0.00269250, interval: [0.00269249, 0.00269251]}
  rubber22/v_early:
    <<: &early
      kind: published
      source: von-wahl-2021
      location: Table 6.6
      derivation: >-
        The finest row. The interval is one unit of the last digit to either side.
    value: -0.280821
    interval: [-0.280822, -0.280820]
  rubber22/f_early: {<<: *early, value: 0.01051, interval: [0.01050, 0.01052]}

errata:
  falling-balls/sampling-time:
    source: von-wahl-2021
    location: Tables 6.5 and 6.6
    printed: v* and f* do not converge to the reference.
    correct: They were read at the time t*, in place of t₀ + t*.
    reason: >-
      Read at t*, a converged run of Rubber22 gives the finest row of Table 6.6. Read at t₀ + t*, it
      gives the reference.
  falling-balls/calibration:
    source: von-wahl-2021
    location: §6.4.2
    printed: d₀ = 2e-4 and γ_c = 0.38 give about the measured rebound.
    correct: They do at Δt = 1/2000. Resolved in time, the ball rebounds twice as high.
    reason: >-
      The force conserves energy, and the contact lasts about 1 ms. BDF2 takes that in two or three
      steps, and then loses about a quarter of the speed. That loss is part of the calibration.

tables:
  table-6.5:
    <<: &table {kind: published, source: von-wahl-2021}
    location: Table 6.5
    file: tables/table-6.5.csv
    title: PTFE6 before contact
    errata: [falling-balls/sampling-time]
  table-6.6:
    <<: *table
    location: Table 6.6
    file: tables/table-6.6.csv
    title: Rubber22 before contact
    errata: [falling-balls/sampling-time]
  table-6.7:
    <<: *table
    location: Table 6.7
    file: tables/table-6.7.csv
    title: Contact and rebound of PTFE6
    errata: [falling-balls/calibration]
