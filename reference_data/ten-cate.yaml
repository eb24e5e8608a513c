format: 1
references:
  ten-cate/e1:
    <<: &measured
      kind: measured
      source: ten-cate-2002
      location: Table II
      derivation: >-
        The interval is one unit of the last digit to either side, and not the
        experiment's uncertainty.
    value: 0.0360
    interval: [0.0359, 0.0361]
  ten-cate/e2: {<<: *measured, value: 0.0572, interval: [0.0571, 0.0573]}
  ten-cate/e3: {<<: *measured, value: 0.0873, interval: [0.0872, 0.0874]}
  ten-cate/e4: {<<: *measured, value: 0.1222, interval: [0.1221, 0.1223]}

tables:
  ten-cate-speed:
    <<: &curves
      kind: measured
      source: ten-cate-2002
      note: Digitised from their figures by the Musubi project.
    file: tables/ten-cate-speed.csv
    title: The sphere's speed in m/s, against the time in s
  ten-cate-gap:
    <<: *curves
    file: tables/ten-cate-gap.csv
    title: The gap to the floor in diameters, against the time in s
