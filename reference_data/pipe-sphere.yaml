format: 1
references:
  pipe-sphere/drag_coefficient:
    kind: published
    source: von-wahl-2021
    location: §6.1.2
    value: 4.398326
    interval: [4.398325, 4.398327]
    derivation: >-
      Derived here from a point value: one unit of its last digit to either side. It holds the two
      finest results for k = 4 in Table 6.2.

errata:
  pipe-sphere/viscosity:
    source: von-wahl-2021
    location: §6.1.2
    printed: ν = 0.001.
    correct: ν = 0.01.
    reason: >-
      Table 6.2 needs it. An independent body-fitted computation (FreeFEM 4.11) with ν = 0.01
      extrapolates to F_z = −0.0964661, which with the corrected mean speed is the table's limit.
  pipe-sphere/mean-speed:
    source: von-wahl-2021
    location: §6.1.2
    printed: u_m = 0.2π/2.
    correct: u_m = 0.2π/3.
    reason: Only this scale turns F_z = −0.0964661 into the table's 4.39833.
  pipe-sphere/reference:
    source: von-wahl-2021
    location: §6.1.2
    printed: The three-dimensional reference is 4.38983.
    correct: It is 4.39833.
    reason: Table 6.1, from which the text takes it, has 4.39833.

tables:
  table-6.2:
    kind: published
    source: von-wahl-2021
    location: Table 6.2
    file: tables/table-6.2.csv
    title: Drag on a sphere in a pipe, on uniform meshes with isoparametric geometry
    note: The published times are from another machine. The unknowns are those before condensation.
    errata: [pipe-sphere/viscosity, pipe-sphere/mean-speed, pipe-sphere/reference]
