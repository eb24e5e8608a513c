format: 1
errata:
  moving-disc/velocity:
    source: von-wahl-2021
    location: §4.4
    printed: The second component of the velocity is −2πx cos(πs).
    correct: It is −2π(x − t) cos(πs).
    reason: As printed, the velocity is not divergence-free for t > 0.
  moving-disc/box:
    source: von-wahl-2021
    location: §4.4
    printed: The box is (−1, −2) × (1, 1).
    correct: It is (−1, 2) × (−1, 1).
    reason: The printed box is empty. This one holds the disc at all times.

tables:
  table-4.1:
    <<: &table
      kind: published
      source: von-wahl-2021
      note: >-
        The thesis's meshes are not available, so errors compare in size, and digit for digit only
        where the error in time dominates.
    location: Table 4.1
    file: tables/table-4.1.csv
    title: BDF1 at Δt = 1/20, over viscosities and ghost penalties
  table-4.2:
    <<: *table
    location: Table 4.2
    file: tables/table-4.2.csv
    title: BDF1 at k = 2 with linear geometry
  table-4.3:
    <<: *table
    location: Table 4.3
    file: tables/table-4.3.csv
    title: BDF2 at k = 2 with linear geometry
  table-4.4:
    <<: *table
    location: Table 4.4
    file: tables/table-4.4.csv
    title: BDF2 at k = 2 with isoparametric geometry
  table-4.5:
    <<: *table
    location: Table 4.5
    file: tables/table-4.5.csv
    title: BDF2 at k = 3 with isoparametric geometry
