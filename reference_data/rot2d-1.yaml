format: 1
references:
  rot2d-1/drag:
    <<: &benchmark
      kind: published
      source: von-wahl-et-al-2019
      derivation: >-
        Derived here; the paper's own intervals were not available. The hull of its value and the
        finest results of von Wahl (2021), Table 3.6 (k = 4 and 5, h_max = 0.02), padded by one
        unit of the last digit.
    value: 5.57955881
    interval: [5.57955880, 5.57955882]
  rot2d-1/lift:
    <<: *benchmark
    value: 0.004714193
    interval: [0.004714192, 0.004714196]
  rot2d-1/pressure_difference:
    <<: *benchmark
    value: 0.1175202
    interval: [0.1175196, 0.1175203]
  rot2d-1/omega_star:
    <<: *benchmark
    value: 0.0012629346
    interval: [0.0012629345, 0.0012629358]

tables:
  table-3.1:
    kind: published
    source: von-wahl-2021
    location: Table 3.1
    file: tables/table-3.1.csv
    title: Reference values of Rot2d-1
    note: The thesis takes these values from von Wahl et al. (2019).
  table-3.3:
    kind: published
    source: von-wahl-2021
    location: Table 3.3
    file: tables/table-3.3.csv
    title: Rot2d-1 at k = 2 with isoparametric geometry, under uniform refinement
    note: &meshes >-
      The thesis's meshes are not available, so errors compare in size and not digit for digit.
  table-3.4:
    kind: published
    source: von-wahl-2021
    location: Table 3.4
    file: tables/table-3.4.csv
    title: Rot2d-1 at k = 2 with isoparametric geometry, under refinement of the cut cells
    note: *meshes
  table-3.5:
    kind: published
    source: von-wahl-2021
    location: Table 3.5
    file: tables/table-3.5.csv
    title: Rot2d-1 at k = 2 with linear geometry, under refinement of the cut cells
    note: *meshes
  table-3.6:
    kind: published
    source: von-wahl-2021
    location: Table 3.6
    file: tables/table-3.6.csv
    title: Rot2d-1 at k = 3 to 5 with isoparametric geometry
    note: *meshes
