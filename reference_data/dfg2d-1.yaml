format: 1
references:
  dfg2d-1/drag:
    <<: &nabh
      kind: published
      source: nabh
      derivation: >-
        Derived here from a point value: one unit of its last digit to either side. This is the
        precision of the print, and no estimate of the value's error.
    value: 5.57953523384
    interval: [5.57953523383, 5.57953523385]
  dfg2d-1/lift:
    <<: *nabh
    value: 0.010618948146
    interval: [0.010618948145, 0.010618948147]
  dfg2d-1/pressure_difference:
    <<: *nabh
    value: 0.11752016697
    interval: [0.11752016696, 0.11752016698]
  dfg2d-1/drag-1996:
    <<: &schaefer-turek
      kind: published
      source: schaefer-turek-1996
      derivation: The interval as published.
    interval: [5.57, 5.59]
  dfg2d-1/lift-1996:
    <<: *schaefer-turek
    interval: [0.0104, 0.0110]
  dfg2d-1/pressure_difference-1996:
    <<: *schaefer-turek
    interval: [0.1172, 0.1176]

errata:
  dfg2d-1/strip-error:
    source: von-wahl-2021
    location: Table 7.3
    printed: CutFEM's error in the first component is 1.2506 %.
    correct: It is 0.125 %.
    reason: The table's own values give (4.29333 − 4.28796)/4.29333 = 0.00125.

tables:
  table-7.2:
    kind: published
    source: von-wahl-2021
    location: Table 7.2
    file: tables/table-7.2.csv
    title: The 2D-1 benchmark at k = 3 on a uniform mesh with h = 0.02
    note: >-
      The column "force" is added here from the text of Example 7.1. The printed errors and the
      reference row are left out, since the report computes them.
  table-7.3:
    kind: published
    source: von-wahl-2021
    location: Table 7.3
    file: tables/table-7.3.csv
    title: Velocity over a strip of width 0.05 around the cylinder
    note: >-
      Its reference row is the thesis's fitted computation with k = 6 and h_max = 0.005. The column
      "force" is that of Table 7.2, and has no bearing here.
    errata: [dfg2d-1/strip-error]
